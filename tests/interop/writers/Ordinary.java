// Has Jakarta Mail save a message with an HTML body, an embedded image, an invitation and an Office file.
import jakarta.activation.*;
import jakarta.mail.*;
import jakarta.mail.internet.*;
import jakarta.mail.util.ByteArrayDataSource;
import java.nio.file.*;
import java.util.Properties;

public class Ordinary {
    static MimeBodyPart part(String content, String type) throws Exception {
        var part = new MimeBodyPart();
        part.setDataHandler(new DataHandler(new ByteArrayDataSource(content, type)));
        return part;
    }

    static MimeBodyPart holding(String subtype, MimeBodyPart... parts) throws Exception {
        var part = new MimeBodyPart();
        part.setContent(new MimeMultipart(subtype, parts));
        return part;
    }

    public static void main(String[] args) throws Exception {
        var logo = part("PNG", "image/png");
        logo.setContentID("<logo@example.com>");
        var html = part("<p>Hello <img src=\"cid:logo@example.com\"></p>", "text/html");
        var report = part("PK", "application/vnd.openxmlformats-officedocument.wordprocessingml.document");
        report.setFileName("Report.docx");
        var invitation = part(args[1], "text/calendar; method=REQUEST");

        var settings = new Properties();
        settings.put("mail.from", "a@example.com"); // Or it looks up this machine's name.
        var message = new MimeMessage(Session.getInstance(settings));
        message.setFrom();
        message.setContent(new MimeMultipart(holding("alternative", holding("related", html, logo), invitation), report));
        message.writeTo(Files.newOutputStream(Path.of(args[0], "rich.eml")));
    }
}
