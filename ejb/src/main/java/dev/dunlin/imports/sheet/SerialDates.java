package dev.dunlin.imports.sheet;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalDateTime;

/** Spreadsheets keep a time as days since their day zero. */
public final class SerialDates {
  public static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

  private SerialDates() {}

  public static LocalDateTime time(BigDecimal days, LocalDate dayZero) {
    BigDecimal seconds =
        days.multiply(BigDecimal.valueOf(86_400)).setScale(0, RoundingMode.HALF_UP);
    return dayZero.atStartOfDay().plusSeconds(seconds.longValueExact());
  }
}
