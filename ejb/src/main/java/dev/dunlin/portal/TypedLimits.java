package dev.dunlin.portal;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.hosted.MandateLimitsForm;
import dev.dunlin.hosted.PageErrors;
import dev.dunlin.mandate.MandateLimits;
import dev.dunlin.mandate.MandateView;
import dev.dunlin.platform.Refusal;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A mandate's limits as the fields of their form hold them. Null is an empty field. */
public record TypedLimits(
    @Nullable String cap, @Nullable String budget, @Nullable String total, @Nullable String until) {
  private static final List<String> FIELDS = List.of("cap", "budget", "total", "until");

  static TypedLimits of(MandateView mandate, ZoneId zone) {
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
   * The current limits, with only those changed that differ from what the page showed. Refuses a
   * change to one that someone else has changed too.
   */
  TypedLimits appliedTo(TypedLimits current, @Nullable String seen) {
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
