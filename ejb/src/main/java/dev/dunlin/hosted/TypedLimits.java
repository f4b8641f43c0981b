package dev.dunlin.hosted;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.dunlin.mandate.MandateLimits;
import dev.dunlin.mandate.MandateView;
import dev.dunlin.platform.Refusal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A mandate's limits as the fields of their form hold them. Null is an empty field. */
public record TypedLimits(
    @Nullable String cap, @Nullable String budget, @Nullable String total, @Nullable String until) {
  private static final List<String> FIELDS = List.of("cap", "budget", "total", "until");

  public static TypedLimits of(MandateView mandate, ZoneId zone) {
    MandateLimitsForm amounts =
        MandateLimitsForm.of(
            new MandateLimits(
                mandate.capAmountAtom(), mandate.budgetAtom(), mandate.maxAmountAtom(), null),
            mandate.currency());
    return new TypedLimits(
        amounts.cap(),
        amounts.budget(),
        amounts.total(),
        mandate.expiresAt() == null
            ? null
            : mandate.expiresAt().atZone(zone).toLocalDate().toString());
  }

  public MandateLimitsForm amounts() {
    return new MandateLimitsForm(cap, budget, total);
  }

  /** What a form carries to say which limits its page showed. */
  public String joined() {
    return String.join("|", values());
  }

  /**
   * The limits that this form asks for. An expiry whose date is left alone keeps its time of day.
   *
   * @param seen the {@link #joined} limits that the page showed
   * @param leastAtom the lowest limit that is accepted
   */
  public MandateLimits applyTo(
      MandateView mandate, @Nullable String seen, long leastAtom, ZonedDateTime now) {
    TypedLimits current = of(mandate, now.getZone());
    MandateLimitsForm typed = amounts().normalized(mandate.currency());
    TypedLimits sent = new TypedLimits(typed.cap(), typed.budget(), typed.total(), until);
    TypedLimits wanted = sent.mergedWith(current, seen);
    Instant expiresAt =
        Objects.equals(wanted.until, current.until)
            ? mandate.expiresAt()
            : wanted.endOfLastDay(now);
    try {
      return wanted.amounts().read(mandate.currency(), leastAtom, expiresAt);
    } catch (Refusal tooLow) {
      int at = FIELDS.indexOf(requireNonNull(tooLow.param()));
      List<String> shown = new ArrayList<>(wanted.values());
      shown.set(at, sent.values().get(at));
      // If someone else has made it too low, the field holds another amount than the refused one.
      throw shown.equals(wanted.values()) ? tooLow : current.clashAt(FIELDS.get(at), shown);
    }
  }

  private @Nullable Instant endOfLastDay(ZonedDateTime now) {
    if (until == null) {
      return null;
    }
    Refusal refusal = PageErrors.field("until", "Enter a date from today on, or leave it empty.");
    try {
      LocalDate date = LocalDate.parse(until);
      if (date.getYear() >= 9999 || date.isBefore(now.toLocalDate())) {
        throw refusal;
      }
      return date.plusDays(1).atStartOfDay(now.getZone()).toInstant().minusSeconds(1);
    } catch (DateTimeException malformed) {
      throw refusal;
    }
  }

  /**
   * The current limits, with only those changed that differ from what the page showed. Refuses a
   * change to one that someone else has changed too.
   */
  private TypedLimits mergedWith(TypedLimits current, @Nullable String seen) {
    List<String> shown = seen == null ? List.of() : List.of(seen.split("\\|", -1));
    if (shown.size() != FIELDS.size()) {
      return this;
    }
    List<String> merged = new ArrayList<>();
    String clash = null;
    for (int i = 0; i < FIELDS.size(); i++) {
      String typed = values().get(i);
      String now = current.values().get(i);
      merged.add(typed.equals(shown.get(i)) ? now : typed);
      if (!merged.get(i).equals(now) && !now.equals(shown.get(i))) {
        clash = FIELDS.get(i);
      }
    }
    if (clash != null) {
      throw current.clashAt(clash, merged);
    }
    return new TypedLimits(
        orNull(merged.get(0)), orNull(merged.get(1)), orNull(merged.get(2)), orNull(merged.get(3)));
  }

  private Refusal clashAt(String field, List<String> merged) {
    String now = values().get(FIELDS.indexOf(field));
    Refusal clash =
        PageErrors.field(
            field,
            "This limit was %s while the page was open. Save again to use yours."
                .formatted(now.isEmpty() ? "removed" : "set to " + now));
    FIELDS.forEach(name -> clash.with(name, merged.get(FIELDS.indexOf(name))));
    return clash.with("seen", joined());
  }

  private List<String> values() {
    return Stream.of(cap, budget, total, until)
        .map(value -> requireNonNullElse(value, ""))
        .toList();
  }

  private static @Nullable String orNull(String value) {
    return value.isEmpty() ? null : value;
  }
}
