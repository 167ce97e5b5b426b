import type { Parameter } from '../syntax/write/format-mail';
import type { ParameterEncoding, Profile } from '../syntax/grammar';

/** The two parameters that carry one file name, for Content-Disposition and Content-Type. */
export function nameParameters(
  value: string,
  { charset, language }: ParameterEncoding,
  profile: Profile,
): { filename: Parameter; name: Parameter } {
  return {
    filename: { name: 'filename', value, charset, language },
    // Outside strict, `name` serves readers without RFC 2231, and a language tag is RFC 2231.
    name: { name: 'name', value, charset, language: profile === 'strict' ? language : undefined },
  };
}
