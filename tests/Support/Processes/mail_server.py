"""A real SMTP server on loopback. It prints each message that it is given as a line of JSON, read by Python's own parser.

Arguments: a certificate, its key, and three ports: plain, STARTTLS and TLS. The last two want a password.
An address that starts with "refused" is refused. One that starts with "later", "dropped" or "hung" fails that way once.
"""
import asyncio
import email
import email.policy
import json
import ssl
import sys

from aiosmtpd.smtp import SMTP, AuthResult

certificate, key, plain, starttls, tls = sys.argv[1:]
context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
context.load_cert_chain(certificate, key)
tried = set()


class Handler:
    async def handle_RCPT(self, server, session, envelope, address, options):
        if address.startswith("refused"):
            return "550 No such mailbox"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        message = email.message_from_bytes(envelope.content, policy=email.policy.default)
        address = envelope.rcpt_tos[0]
        fails = address.startswith(("later", "dropped", "hung")) and address not in tried
        tried.add(address)
        print(json.dumps({
            "Recipients": envelope.rcpt_tos,
            "Name": message["To"].addresses[0].display_name,
            "Headers": {name.lower(): str(value) for name, value in message.items()},
            "Body": message.get_content().replace("\r\n", "\n"),
            "IsTaken": not fails,
            "IsEncrypted": server.transport.get_extra_info("ssl_object") is not None,
        }), flush=True)
        if fails and address.startswith("dropped"):
            server.transport.abort()
        if fails and address.startswith("hung"):
            await asyncio.Event().wait()
        return "451 Try later" if fails else "250 OK"


def check(server, session, envelope, mechanism, login):
    return AuthResult(success=(login.login, login.password) == (b"office", b"p@ss word"), handled=False)


async def serve():
    async def listen(port, wrap=None, **options):
        await asyncio.get_running_loop().create_server(
            lambda: SMTP(Handler(), hostname="localhost", **options), "127.0.0.1", int(port), ssl=wrap)

    await listen(plain)
    await listen(starttls, tls_context=context, require_starttls=True, auth_required=True, authenticator=check)
    await listen(tls, context, auth_required=True, auth_require_tls=False, authenticator=check)
    print("ready", flush=True)

    # It ends with the test that holds its input.
    await asyncio.to_thread(sys.stdin.read)


asyncio.run(serve())
