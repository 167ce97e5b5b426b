<?php // PHP's mailparse extension; it hands back encoded-words, which its users decode.
foreach (glob("$argv[1]/*.eml") as $file) {
    $message = mailparse_msg_parse_file($file);
    $parts = mailparse_msg_get_structure($message);
    $part = mailparse_msg_get_part_data(mailparse_msg_get_part($message, end($parts)));
    $name = $part['disposition-filename'] ?? $part['content-name'] ?? null;
    echo json_encode($name === null ? null : @iconv_mime_decode($name, 2, 'UTF-8'), JSON_INVALID_UTF8_SUBSTITUTE), "\n";
    mailparse_msg_free($message);
}
