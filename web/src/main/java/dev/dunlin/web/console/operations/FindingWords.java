package dev.dunlin.web.console.operations;

import dev.dunlin.finding.Findings;
import dev.dunlin.money.AmountFormat;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.reconcile.QueuedEvents;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Words a finding for a page. Its stored message is for programs too, with their times, atoms and
 * codes.
 */
final class FindingWords {
  private static final Pattern TIME =
      Pattern.compile("\\b\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d{1,9})?Z");
  private static final Pattern ATOMS = Pattern.compile("(-?\\d{1,18}) atoms of ([A-Z]{3,5})\\b");
  private static final Pattern ENDPOINTS = Pattern.compile("whe_[0-9a-z]{27}(, whe_[0-9a-z]{27})*");

  private static final Pattern STATE = Pattern.compile("which is now ([a-z_]+)\\.");
  private static final Pattern FAILURE_CODE =
      Pattern.compile("(?<=it failed |this refund )\\([a-z_]+\\)");

  private static final Map<String, String> STATES =
      Map.of(
          "pending", "is still under way",
          "requires_action", "is waiting for the customer",
          "authorized", "is held and can be captured",
          "succeeded", "has succeeded",
          "failed", "has failed",
          "cancelled", "has been cancelled");

  private static final Map<String, String> OBJECTS =
      Form.options(
          "sub",
          "Subscription",
          "in",
          "Invoice",
          "ii",
          "Invoice item",
          "cn",
          "Credit note",
          "cus",
          "Customer",
          "ch",
          "Charge",
          "pi",
          "Payment",
          "re",
          "Refund",
          "dsp",
          "Dispute",
          "evt",
          "Event",
          "ed",
          "Delivery",
          "inb",
          "Incoming event",
          "em",
          "Email",
          "psp",
          "Processor");

  private FindingWords() {}

  /** A link that says what kind of object it leads to. */
  static Ui.Reference object(String accountId, String id) {
    return new Ui.Reference(id, accountId, OBJECTS.get(id.split("_", 2)[0]));
  }

  static String message(String stored, ZoneId zone) {
    String text =
        replace(
            TIME, stored, time -> Phrases.time(Instant.parse(time.group()), zone, Phrases.MINUTE));
    text =
        replace(
            ATOMS,
            text,
            amount ->
                new AmountFormat(new CurrencyCode(amount.group(2)))
                    .full(Long.parseLong(amount.group(1))));
    text =
        replace(
            STATE,
            text,
            state ->
                "which " + STATES.getOrDefault(state.group(1), "is now " + state.group(1)) + ".");
    text = replace(FAILURE_CODE, text, code -> code.group().replace('_', ' '));
    text = text.replace("has this charge as succeeded,", "has this charge as paid,");
    return replace(
        ENDPOINTS, text, ids -> Phrases.count(ids.group().split(", ", -1).length, "endpoint"));
  }

  /** How it stands today. Queueing an event has repaired nothing until the event has arrived. */
  static Object state(Findings.FindingView finding, QueuedEvents.@Nullable Lack lack) {
    if (lack == null) {
      return finding.status();
    }
    return lack == QueuedEvents.Lack.GIVEN_UP
        ? Ui.badge("Not arrived", Tone.BAD)
        : Ui.badge("Not arrived yet", Tone.INFO);
  }

  /** A message can quote an error, so what only looks like a time or an amount stays as it is. */
  private static String replace(Pattern pattern, String text, Function<MatchResult, String> words) {
    return pattern
        .matcher(text)
        .replaceAll(
            match -> {
              try {
                return Matcher.quoteReplacement(words.apply(match));
              } catch (DateTimeException | IllegalArgumentException lookalike) {
                return "$0";
              }
            });
  }
}
