"""mutt.py mutt FOLDER: the file that appears when each message's last attachment is saved under the name offered.

Runs the real program on a pseudo-terminal, on a local mailbox. Its configuration is the keys to press, and a
host name, which it would otherwise look up.
"""
import json, os, pathlib, pty, select, shutil, subprocess, sys, tempfile

def save(home, paths):
    """One session for all these messages."""
    for path in paths:
        shutil.rmtree(home / path.stem, ignore_errors=True)
        (home / path.stem).mkdir()
    (home / "box").write_bytes(b"".join(
        b"From a@example.com Thu Jan  1 00:00:00 2026\n" + path.read_bytes().replace(b"\r\n", b"\n") + b"\n" for path in paths))
    keys = "<next-entry>".join(
        f"<enter-command>cd {home / path.stem}<enter><view-attachments><last-entry><save-entry><enter><exit>" for path in paths)
    (home / "rc").write_text(f'set hostname=localhost sleep_time=0 quit=yes sort=mailbox-order folder={home}\npush "{keys}<exit>"\n')
    screen, terminal = pty.openpty()
    app = subprocess.Popen([sys.argv[1], "-n", "-F", home / "rc", "-R", "-f", home / "box"], cwd=home,
        stdin=terminal, stdout=terminal, stderr=terminal, env={"HOME": str(home), "TERM": "vt100", "LC_ALL": "C.UTF-8", "PATH": os.defpath})
    os.close(terminal)
    try:
        while select.select([screen], [], [], 5)[0] and os.read(screen, 65536):
            pass
    except OSError:  # It has exited.
        pass
    finally:
        app.kill()
        app.wait()
        os.close(screen)

paths = sorted(pathlib.Path(sys.argv[2]).glob("*.eml"))
with tempfile.TemporaryDirectory() as folder:
    home = pathlib.Path(folder)
    saved = lambda path: os.listdir(bytes(home / path.stem))
    for start in range(0, len(paths), 30):
        batch = paths[start:start + 30]
        save(home, batch)
        derailed = any(len(saved(path)) != 1 for path in batch)  # After one failure, later keys may hit the wrong message.
        for path in batch:
            if derailed:
                save(home, [path])
            print(json.dumps(saved(path)[0].decode(errors="replace") if saved(path) else None))
