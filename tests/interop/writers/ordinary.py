"""Have Django's file backend save three messages in the folder given. The last has a file of the name given."""
import sys
from email.mime.image import MIMEImage
import django
from django.conf import settings
from django.core.mail import EmailMessage, EmailMultiAlternatives, get_connection

folder, calendar, last_name = sys.argv[1:]
settings.configure(EMAIL_BACKEND="django.core.mail.backends.filebased.EmailBackend", EMAIL_FILE_PATH=folder)
django.setup()
ENVELOPE = {"subject": "Your documents", "from_email": "a@example.com", "to": ["b@example.com"]}

logo = MIMEImage(b"\x89PNG", "png")
logo.add_header("Content-ID", "<logo@example.com>")
rich = EmailMultiAlternatives(body="Hello", **ENVELOPE)
rich.attach_alternative('<p>Hello <img src="cid:logo@example.com"></p>', "text/html")
rich.attach_alternative(calendar, "text/calendar; method=REQUEST")
rich.attach(logo)
rich.attach("Report.docx", b"PK", "application/vnd.openxmlformats-officedocument.wordprocessingml.document")

last = EmailMessage(body="See the attachment.", **ENVELOPE)
last.attach(last_name, b"%PDF", "application/pdf")
get_connection().send_messages([rich, EmailMessage(body="Plain text.", **ENVELOPE), last])
