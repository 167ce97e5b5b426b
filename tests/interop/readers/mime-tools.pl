# MIME::Tools: the name that MIME::Head recommends for the last part.
use strict; use warnings; use MIME::Parser; use JSON::PP;
my $json = JSON::PP->new->ascii->allow_nonref;
my $parser = MIME::Parser->new; $parser->output_to_core(1); $parser->tmp_to_core(1);
for my $file (sort glob "$ARGV[0]/*.eml") {
    print $json->encode(scalar eval { ($parser->parse_open($file)->parts_DFS)[-1]->head->recommended_filename }), "\n";
}
