"""Readers that need Dovecot, run as plain commands on a throw-away configuration: nothing listens or is looked up.

usage: dovecot.py sieve FOLDER                what a Sieve rule sees as the filename parameter
       dovecot.py roundcube ROOT FOLDER       what Roundcube makes of Dovecot's IMAP answers
"""
import json, os, pathlib, re, socket, subprocess, sys, tempfile

SIEVE = """require ["mime", "foreverypart", "variables", "vnd.dovecot.debug"];
if header :matches "X-Case" "*" { set "case" "${1}"; }
foreverypart { if header :mime :param "filename" :matches "Content-Disposition" "*" { debug_log "${case}=<${1}>"; } }
"""
paths = sorted(pathlib.Path(sys.argv[-1]).glob("*.eml"))
with tempfile.TemporaryDirectory() as folder:
    home = pathlib.Path(folder)
    (home / "conf").write_text(f"base_dir = {home}/run\nlog_path = /dev/stderr\nssl = no\nstats_writer_socket_path =\n"
        f"mail_location = maildir:{home}/mail\nmail_fsync = never\nplugin {{\nsieve_extensions = +vnd.dovecot.debug\n}}\n")
    (home / "name.sieve").write_text(SIEVE)
    for part in ("cur", "new", "tmp"):
        (home / "mail" / part).mkdir(parents=True)
    for number, path in enumerate(paths, 1):
        (home / f"mail/cur/{number}.panel:2,").write_bytes(path.read_bytes())
    unprivileged = {"env": {"USER": "nobody", "HOME": folder, "PATH": os.defpath,
        "DOVECOT_HOSTDOMAIN": "localhost"}, "cwd": folder}
    if os.getuid() == 0:  # Dovecot will not read mail as root.
        subprocess.run(["chown", "-R", "nobody:", folder], check=True)
        unprivileged |= {"user": "nobody", "group": "nogroup", "extra_groups": []}
    if sys.argv[1] == "sieve":
        log = subprocess.run(["sieve-filter", "-c", "conf", "name.sieve", "INBOX"],  # A dry run.
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=True, **unprivileged).stdout
        names = dict(re.findall(r"DEBUG: (\d+)=<(.*)>", log.decode(errors="replace")))
        for number in range(len(paths)):
            print(json.dumps(names.get(str(number))))
    else:
        ours, theirs = socket.socketpair()
        with subprocess.Popen(["/usr/lib/dovecot/imap", "-c", home / "conf"], stdin=theirs, stdout=theirs, **unprivileged), ours:
            theirs.close()
            subprocess.run(["php", pathlib.Path(__file__).with_name("roundcube.php"), sys.argv[2], str(len(paths)), str(ours.fileno())], pass_fds=[ours.fileno()])
