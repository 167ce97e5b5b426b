"""Write one message with CPython's email package for each name on standard input, as JSON."""
import json, sys
from email.message import EmailMessage
from email.policy import SMTP

def write(name):
    message = EmailMessage(policy=SMTP)
    message["From"] = "a@example.com"
    message.set_content("See the attachment.")
    message.add_attachment(b"\x00\x01", maintype="application", subtype="octet-stream", filename=name)
    return message.as_bytes().decode("latin-1")

json.dump([write(name) for name in json.load(sys.stdin.buffer)], sys.stdout)
