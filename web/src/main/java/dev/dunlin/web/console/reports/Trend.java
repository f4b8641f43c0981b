package dev.dunlin.web.console.reports;

import dev.dunlin.web.console.kit.Block;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A headline amount with how it has changed, above its chart. */
public record Trend(
    String title,
    Ui.Amount amount,
    Ui.@Nullable Styled change,
    String note,
    @Nullable Object chart,
    String path)
    implements Block {
  /** Null if there is nothing to compare with. {@code whenUp} is what a rise means. */
  static Ui.@Nullable Styled change(long before, long now, Tone whenUp) {
    if (before <= 0 || before == now) {
      return null;
    }
    Tone whenDown =
        switch (whenUp) {
          case GOOD -> Tone.BAD;
          case BAD -> Tone.GOOD;
          case NEUTRAL, INFO, WARN -> whenUp;
        };
    return Ui.badge(
        (now > before ? "+" : "−") + percent(Math.abs(now - before), before),
        now > before ? whenUp : whenDown);
  }

  /** To one decimal place, or none from 100 on. */
  static String percent(long part, long whole) {
    BigDecimal percent =
        whole == 0
            ? BigDecimal.ZERO
            : BigDecimal.valueOf(part)
                .movePointRight(2)
                .divide(BigDecimal.valueOf(whole), part < whole ? 1 : 0, RoundingMode.HALF_UP);
    return String.format(Locale.US, "%,." + percent.scale() + "f%%", percent);
  }

  @Override
  public String template() {
    return "reports/trend";
  }
}
