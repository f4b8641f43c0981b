package dev.dunlin.imports.load;

import dev.dunlin.calendar.BillingCalendar;
import dev.dunlin.money.CurrencyCode;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How much a row looks like a subscription that the account has, though no id says that it is. */
enum Likeness {
  NONE,
  /** Another plan of the same customer, which the row may be meant to join or to replace. */
  OTHER_PLAN,
  PROBABLY_SAME;

  /** How the row's customer stands to the subscription's. */
  enum Tie {
    SAME_CUSTOMER,
    /** A new one with the same email address, external id, name or payment token. */
    NAMESAKE,
    /** A new one, whose row starts at a moment when only this customer's subscription did. */
    SAME_START,
    STRANGER
  }

  /** An item as people know it. */
  record Plan(String product, @Nullable Long unitAmountAtom, CurrencyCode currency) {}

  /**
   * What is compared, of a row or of a subscription.
   *
   * @param sourceId its id in the old system
   */
  record Outline(
      @Nullable String sourceId, List<Plan> plans, BillingCalendar calendar, Instant periodEnd) {}

  private static final Pattern NUMBER = Pattern.compile("(\\d+|\\d{1,3}([,. ']\\d{3})+)([.,]00?)?");

  static Likeness of(Outline row, Outline existing, Tie tie, boolean hasEnded) {
    String id = row.sourceId();
    String existingId = existing.sourceId();
    boolean bothHaveIds = id != null && existingId != null;
    boolean sameId =
        id != null && existingId != null && plainId(id).equalsIgnoreCase(plainId(existingId));
    if (sameId && tie != Tie.STRANGER) {
      return PROBABLY_SAME;
    }
    boolean sameProduct = shares(row, existing, plan -> plan.product().toLowerCase(Locale.ROOT));
    boolean sameAmount =
        row.calendar().interval().equals(existing.calendar().interval())
            && shares(row, existing, plan -> plan.unitAmountAtom() + " " + plan.currency());
    // Either way round, since Dunlin may have moved it to a longer interval since the import.
    boolean sameRenewal =
        row.periodEnd().equals(existing.periodEnd())
            || renewsAt(existing, row.periodEnd())
            || renewsAt(row, existing.periodEnd());
    boolean isProbable =
        switch (tie) {
          case SAME_CUSTOMER ->
              bothHaveIds
                  ? !hasEnded && sameProduct && sameAmount && sameRenewal
                  : sameProduct || sameAmount;
          case NAMESAKE, SAME_START -> !bothHaveIds && (sameProduct || sameAmount) && sameRenewal;
          case STRANGER -> sameId && (sameProduct || sameAmount) && sameRenewal;
        };
    if (isProbable) {
      return PROBABLY_SAME;
    }
    boolean mayReplace =
        switch (tie) {
          case SAME_CUSTOMER -> !hasEnded || sameRenewal;
          case NAMESAKE -> sameRenewal;
          case SAME_START, STRANGER -> false;
        };
    return mayReplace && !bothHaveIds ? OTHER_PLAN : NONE;
  }

  /** An id that looks like a number, without what a spreadsheet adds to one or takes from it. */
  static String plainId(String id) {
    Matcher number = NUMBER.matcher(id);
    return number.matches()
        ? number.group(1).replaceAll("\\D", "").replaceFirst("^0+(?=.)", "")
        : id;
  }

  private static boolean renewsAt(Outline outline, Instant time) {
    return outline.calendar().periodAt(time).start().equals(time);
  }

  private static boolean shares(Outline one, Outline other, Function<Plan, String> trait) {
    return !Collections.disjoint(
        one.plans().stream().map(trait).toList(), other.plans().stream().map(trait).toList());
  }
}
