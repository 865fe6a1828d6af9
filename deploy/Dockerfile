# Build it from the checkout's root: docker build -f deploy/Dockerfile -t rankmax .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY global.json Directory.Build.props Directory.Packages.props .editorconfig ./
COPY src src
RUN dotnet publish src/Cli -c Release -o /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
RUN install -d -o "$APP_UID" -m 700 /data
USER $APP_UID
ENV RANKMAX_URLS=http://*:5080 ASPNETCORE_HTTP_PORTS=
WORKDIR /data
EXPOSE 5080
ENTRYPOINT ["/app/rankmax"]
CMD ["serve"]
