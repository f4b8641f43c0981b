package dev.dunlin.notification;

import dev.dunlin.money.AmountFormat;
import dev.dunlin.money.CurrencyCode;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Amounts, dates and declines as a customer reads them. */
public final class Wording {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH);

  private Wording() {}

  public static String amount(CurrencyCode currency, long atoms) {
    return new AmountFormat(currency).full(atoms);
  }

  public static String date(Instant time, ZoneId zone) {
    return DATE.format(time.atZone(zone));
  }

  public static String failure(@Nullable String code) {
    return UnpaidCause.of(code).reason();
  }
}
