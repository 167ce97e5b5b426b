# Has the mail gem's file delivery save three messages in the folder given. The last has a file of the name given.
require "mail"

folder, calendar, last_name = ARGV
Mail.defaults { delivery_method :file, location: folder }
envelope = { from: "a@example.com", to: "b@example.com", subject: "Your documents", charset: "UTF-8" }

rich = Mail.new(envelope)
bodies = Mail::Part.new(content_type: "multipart/alternative")
rich.attachments.inline["logo.png"] = "\x89PNG".b
bodies.add_part(Mail::Part.new(content_type: "text/html; charset=UTF-8", body: %(<p>Hello <img src="#{rich.attachments[0].url}"></p>)))
bodies.add_part(Mail::Part.new(content_type: "text/calendar; charset=UTF-8; method=REQUEST", body: calendar))
rich.add_part(bodies)
rich.add_file(filename: "Report.docx", content: "PK".b)

last = Mail.new(envelope.merge(body: "See the attachment."))
last.add_file(filename: last_name, content: "%PDF".b)
[rich, Mail.new(envelope.merge(body: "Plain text.")), last].each(&:deliver)
