"""Exim's $mime_filename, from a pretended SMTP session (-bh) on standard input: nothing listens, is looked up or is delivered.

usage: exim.py BINARY FOLDER
"""
import base64, json, os, pathlib, re, subprocess, sys, tempfile

CONFIG = """primary_hostname = panel.invalid
spool_directory = {0}
log_file_path = {0}/%slog
keep_environment =
tls_advertise_hosts =
host_lookup =
helo_lookup_domains =
rfc1413_hosts =
smtp_accept_max_per_connection = 0
smtp_enforce_sync = false
acl_smtp_rcpt = accept
acl_smtp_mime = name
begin acl
name:
  accept logwrite = NAME $sender_address_local_part <${{base64:$mime_filename}}>
"""
paths = sorted(pathlib.Path(sys.argv[2]).glob("*.eml"))
session = b"HELO panel.invalid\r\n" + b"".join(
    b"MAIL FROM:<%d@example.com>\r\nRCPT TO:<b@example.com>\r\nDATA\r\n%s.\r\n" % (number, re.sub(rb"(?m)^\.", b"..", path.read_bytes()).rstrip(b"\r\n") + b"\r\n")
    for number, path in enumerate(paths)) + b"QUIT\r\n"
with tempfile.TemporaryDirectory() as home:
    pathlib.Path(home, "conf").write_text(CONFIG.format(home))
    if os.getuid() == 0:
        subprocess.run(["chown", "Debian-exim:", home], check=True)
    log = subprocess.run([sys.argv[1], "-C", f"{home}/conf", "-bh", "127.0.0.1"], input=session, capture_output=True).stderr
names = dict(re.findall(rb"^LOG: .*NAME (\d+) <(.*)>$", log, re.M))
if not names:
    sys.exit(log.decode())
for number in range(len(paths)):
    print(json.dumps(base64.b64decode(names.get(b"%d" % number, b"")).decode(errors="replace") or None))
