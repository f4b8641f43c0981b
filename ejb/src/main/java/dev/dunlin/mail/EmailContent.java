package dev.dunlin.mail;

import dev.dunlin.platform.HtmlTemplates;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an email says. Every part is plain text, and is escaped wherever it is shown. */
public record EmailContent(
    String subject,
    List<String> paragraphs,
    List<Fact> facts,
    @Nullable Action action,
    @Nullable Action aside,
    @Nullable String footnote) {
  /** One row of a summary. */
  public record Fact(String label, String value) {}

  /** The one thing that the reader is asked to do, or a link beside it. */
  public record Action(String label, String url) {}

  private static final HtmlTemplates TEMPLATES = new HtmlTemplates(EmailContent.class);

  public EmailContent {
    subject = oneLine(subject);
  }

  public EmailContent(
      String subject,
      List<String> paragraphs,
      List<Fact> facts,
      @Nullable Action action,
      @Nullable String footnote) {
    this(subject, paragraphs, facts, action, null, footnote);
  }

  public static String greeting(@Nullable String name) {
    return name == null || name.isBlank() ? "Hello," : "Hello " + name + ",";
  }

  public static EmailContent of(String subject, String... paragraphs) {
    return new EmailContent(subject, List.of(paragraphs), List.of(), null, null);
  }

  /** A line break in a header would start another header. */
  static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ").strip();
  }

  String text(String sender) {
    List<String> blocks = new ArrayList<>(paragraphs);
    if (!facts.isEmpty()) {
      blocks.add(
          facts.stream()
              .map(fact -> fact.label() + ": " + fact.value())
              .collect(Collectors.joining("\n")));
    }
    Stream.of(action, aside)
        .filter(Objects::nonNull)
        .forEach(link -> blocks.add(link.label() + ":\n" + link.url()));
    if (footnote != null) {
      blocks.add(footnote);
    }
    blocks.add(sender);
    return String.join("\n\n", blocks) + "\n";
  }

  String html(String sender) {
    return TEMPLATES.render("mail/letter.jte", Map.of("sender", sender, "letter", this)).strip();
  }
}
