package dev.dunlin.web.console.reports;

import dev.dunlin.report.AgingRow;
import dev.dunlin.report.AttentionKind;
import dev.dunlin.report.AttentionService;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Tone;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** One thing that needs a person. */
public record AttentionItem(String icon, Tone tone, String what, String advice, String path) {
  static AttentionItem of(AttentionKind concern, long count) {
    Function<String, String> many =
        noun ->
            count < AttentionService.MOST ? Phrases.count(count, noun) : count + "+ " + noun + "s";
    return switch (concern) {
      case UNKNOWN_CHARGES ->
          new AttentionItem(
              "card",
              Tone.BAD,
              many.apply("charge") + " of unknown outcome",
              "The processor has not answered yet",
              "payments?status=processing");
      case PARKED_WORK ->
          new AttentionItem(
              "layers",
              Tone.BAD,
              many.apply("parked task"),
              "Failed three times; fix and retry",
              "parked-work");
      case OPEN_DISPUTES ->
          new AttentionItem(
              "shield",
              Tone.BAD,
              many.apply("open dispute"),
              "Answer at the processor",
              "disputes?status=open");
      case FINDINGS ->
          new AttentionItem(
              "flag",
              Tone.WARN,
              many.apply("finding"),
              "Look into each and resolve it",
              "findings?status=needs_attention");
      case DISABLED_ENDPOINTS ->
          new AttentionItem(
              "send",
              Tone.BAD,
              many.apply("disabled endpoint"),
              "Gets no events until enabled",
              "webhooks?status=disabled");
      case FAILING_ENDPOINTS ->
          new AttentionItem(
              "send",
              Tone.WARN,
              many.apply("failing endpoint"),
              "The last attempt to deliver failed",
              "webhooks");
      case PAST_DUE_SUBSCRIPTIONS ->
          new AttentionItem(
              "repeat",
              Tone.WARN,
              many.apply("past-due subscription"),
              "A payment has failed or is late",
              "subscriptions?status=past_due");
      case UNPAID_SUBSCRIPTIONS ->
          new AttentionItem(
              "repeat",
              Tone.WARN,
              many.apply("unpaid subscription"),
              "Not invoiced until it is paid",
              "subscriptions?status=unpaid");
      case FAILED_EMAILS ->
          new AttentionItem(
              "mail",
              Tone.WARN,
              many.apply("failed email"),
              "Check the address and resend",
              "emails?status=failed");
    };
  }

  /**
   * Empty unless something has been owed for over 30 days, by when dunning has usually given up.
   */
  static Optional<AttentionItem> overdue(List<AgingRow> aging) {
    long count =
        aging.stream()
            .filter(row -> row.bucket().compareTo(AgingRow.Age.DAYS_1_30) > 0)
            .mapToLong(AgingRow::invoiceCount)
            .sum();
    return count == 0
        ? Optional.empty()
        : Optional.of(
            new AttentionItem(
                "invoice",
                Tone.WARN,
                Phrases.count(count, "invoice") + " over 30 days late",
                "Chase or write off",
                "reports/aging"));
  }
}
