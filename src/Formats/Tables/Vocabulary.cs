namespace Rankmax.Formats.Tables;

/// <summary>What a word in a heading can be about.</summary>
[Flags]
internal enum Sense
{
    None = 0,
    Filler = 1 << 0,
    Applicant = 1 << 1,
    Team = 1 << 2,
    Name = 1 << 3,
    GivenName = 1 << 4,
    FamilyName = 1 << 5,
    Login = 1 << 6,
    Number = 1 << 7,
    Response = 1 << 8,
    Relative = 1 << 9,
    Post = 1 << 10,
    Group = 1 << 11,
    Choice = 1 << 12,
    Rank = 1 << 13,
    Score = 1 << 14,
    Time = 1 << 15,
    Start = 1 << 16,
    Capacity = 1 << 17,
    Minimum = 1 << 18,
    Pin = 1 << 19,
    Remark = 1 << 20,
    Bookkeeping = 1 << 21,
    Refusal = 1 << 22,
    Reserve = 1 << 23,
    Trait = 1 << 24,
    Merit = 1 << 25,
    Exclusion = 1 << 26,
    Eligibility = 1 << 27,

    AnyName = Name | GivenName | FamilyName,
    Person = Applicant | Team | AnyName | Login | Number | Response,
    Preference = Choice | Rank,
    Background = Trait | Merit | Bookkeeping,
}

/// <summary>The words of headings, in lower case and without accents: English first, then other European languages.</summary>
internal static class Vocabulary
{
    private static readonly (Sense Sense, string Words)[] Lists =
    [
        (Sense.Filler, "your you the of and or for what is are please enter type full s my our per in at by to address optional required "
            + "dein ihr der die des und votre ton de du d l la le et tu su del y completo complet adresse и"),
        (Sense.Applicant, "applicant student pupil participant person people candidate member reviewer bidder voter agent child camper "
            + "employee staff resident intern volunteer attendee learner trainee worker player user ta who schuler schulerin "
            + "teilnehmer studierende kind eleve etudiant etudiante alumno alumna estudiante aluno studente leerling elev студент ученик"),
        (Sense.Team, "team group gruppe equipe equipo"),
        (Sense.Name, "name fullname title nom nombre nome naam namn navn titel titre titulo имя фио название 名前 氏名 姓名 이름"),
        (Sense.GivenName, "firstname forename given vorname prenom voornaam imie"),
        (Sense.FamilyName, "lastname surname family nachname familienname famille apellido apellidos cognome sobrenome achternaam "
            + "nazwisko фамилия"),
        (Sense.Login, "email mail e username login netid courriel correo electronico"),
        (Sense.Number, "id # number no nr num code identifier uid matric matriculation matrikelnummer matrikel roll nummer numero "
            + "matricula matricola identifiant"),
        (Sense.Response, "response respondent record entry row index"),
        (Sense.Relative, "parent guardian mother father partner friend emergency contact collector school phone room class eltern"),
        (Sense.Post, "post project course workshop activity activities topic paper submission review option elective module seminar session "
            + "club slot shift room house position placement hospital school item event job role thesis alternative lab rotation site "
            + "projekt kurs thema ag projet cours atelier sujet proyecto curso taller tema progetto corso projeto проект курс тема"),
        (Sense.Group, "group supervisor lecturer advisor adviser teacher professor instructor mentor tutor department faculty leader "
            + "gruppe betreuer dozent lehrer groupe encadrant enseignant grupo profesor docente begeleider руководитель"),
        (Sense.Choice, "choice preference pref prefer preferred wish pick choose option favourite favorite selection wahl wunsch wunsche "
            + "praferenz choix voeu voeux vœu opcion preferencia eleccion scelta preferenza opcao escolha keuze voorkeur val wybor выбор"),
        (Sense.Rank, "rank ranking ranked priority priorities prio order bid tier rang reihenfolge prioritat priorite classement ordre "
            + "prioridad orden приоритет"),
        (Sense.Score, "score rate rating point star weight utility interest punkte bewertung puntos puntuacion"),
        (Sense.Time, "time timestamp stamp date datetime submitted completion completed end recorded modified updated last created "
            + "zeitstempel datum zeit horodateur horodatage heure fecha hora marca temporal data tijdstempel дата время"),
        (Sense.Start, "start started created begin startzeit debut inicio"),
        (Sense.Capacity, "capacity capacities cap max maximum seat place spot space slots size limit quota load upper vacancies "
            + "openings available kapazitat platze capacite capacidad plazas cupo posti vagas capaciteit plaatsen мест"),
        (Sense.Minimum, "min minimum lower least mindestens minimo"),
        (Sense.Pin, "pin pinned fixed preassigned locked"),
        (Sense.Remark, "why reason comment note remark motivation explain explanation describe description tell justify justification "
            + "feedback anything statement kommentar bemerkung begrundung warum commentaire remarque pourquoi comentario motivo"),
        (Sense.Trait, "year age grade class form gender sex semester term section cohort level phone telephone birth dob birthday "
            + "programme program major degree homeroom campus klasse jahrgang alter classe annee clase edad klas turma"),
        (Sense.Merit, "gpa cgpa mark average merit seniority lottery credit notenschnitt moyenne promedio"),
        (Sense.Bookkeeping, "status progress duration second finished ip latitude longitude location language channel distribution "
            + "external reference recipient total sum count quiz consent"),
        (Sense.Exclusion, "exclude excluded exclusion conflict coi veto vetoes vetoed barred forbidden ineligible "
            + "ausgeschlossen ausschluss konflikt conflit exclu conflicto"),
        (Sense.Eligibility, "eligible eligibility allowed permitted qualified prerequisite zugelassen"),
        (Sense.Refusal, "not never avoid least worst veto exclude dislike cannot"),
        (Sense.Reserve, "reserve backup fallback alternate ersatz reserva riserva"),
    ];

    private static readonly string[] OrdinalLists =
    [
        "first top erste erster erst premier premiere primera primero primer prima primo primeira eerste forsta первый",
        "second zweite zweiter zweit deuxieme seconde segunda segundo seconda secondo tweede andra второй",
        "third dritte dritter dritt troisieme tercera tercero tercer terza terzo terceira derde tredje третий",
        "fourth forth vierte vierter viert quatrieme cuarta cuarto quarta quarto vierde",
        "fifth funfte funfter funft cinquieme quinta quinto vijfde",
        "sixth sechste sixieme sexta", "seventh", "eighth", "ninth", "tenth", "eleventh", "twelfth", "thirteenth", "fourteenth",
        "fifteenth", "sixteenth", "seventeenth", "eighteenth", "nineteenth", "twentieth",
    ];

    private static readonly string[] Cardinals = ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];

    private static readonly Dictionary<string, Sense> Senses = [];
    private static readonly Dictionary<string, int> Ordinals = [];

    static Vocabulary()
    {
        foreach (var (sense, words) in Lists)
        {
            Array.ForEach(words.Split(' '), word => Senses[word] = Senses.GetValueOrDefault(word) | sense);
        }

        foreach (var (i, words) in OrdinalLists.Index())
        {
            Array.ForEach(words.Split(' '), word => Ordinals[word] = i + 1);
        }
    }

    public static Sense SenseOf(string word) => Senses.TryGetValue(word, out var sense) ? sense
        : word is [_, _, .., 's'] ? Senses.GetValueOrDefault(word[..^1])
        : Sense.None;

    /// <summary>2 for "second", and null for a word that is no ordinal.</summary>
    public static int? OrdinalOf(string word) => Ordinals.TryGetValue(word, out var place) ? place : null;

    /// <summary>2 for "2" and for "two".</summary>
    public static int? CardinalOf(string word) => word.Length <= 4 && word.All(char.IsAsciiDigit)
        ? int.Parse(word, provider: null)
        : Array.IndexOf(Cardinals, word) is >= 0 and var index ? index + 1 : null;
}
