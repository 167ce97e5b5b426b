"""Given messages as JSON, one character for each byte, list each one's [type, decoded body] in order."""
import email, json, sys

def parts(text):
    return [[part.get_content_type(), "" if part.is_multipart() else part.get_payload(decode=True).decode("latin-1")]
            for part in email.message_from_bytes(text.encode("latin-1")).walk()]

json.dump([parts(text) for text in json.load(sys.stdin)], sys.stdout)
