"""Given {label: [[character, hex bytes]]}, list what CPython or GMime reads as another character."""
import codecs, ctypes, json, sys

gmime, glib = ctypes.CDLL("libgmime-3.0.so.0"), ctypes.CDLL("libglib-2.0.so.0")
gmime.g_mime_init()
gmime.g_mime_iconv_open.restype = ctypes.c_ssize_t
glib.g_convert_with_iconv.restype = ctypes.c_char_p

def decoders(label):
    try:
        codecs.lookup(label)
        yield lambda data: data.decode(label, "replace")
    except LookupError:
        pass
    converter = gmime.g_mime_iconv_open(b"UTF-8", label.encode())
    if converter != -1:
        yield lambda data: (glib.g_convert_with_iconv(
            data, ctypes.c_ssize_t(len(data)), ctypes.c_void_p(converter), None, None, None) or b"").decode()

def misread(label, codes):
    known = list(decoders(label))
    if not known:
        return ["no reader knows the label"]
    return [code for character, code in codes if any(decode(bytes.fromhex(code)) != character for decode in known)]

json.dump({label: misread(label, codes) for label, codes in json.load(sys.stdin).items()}, sys.stdout)
