package dev.dunlin.imports.table;

import dev.dunlin.platform.json.Json;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** What an unread column may be about, going by its heading, that would change what is billed. */
public enum BillingTopic {
  /** Here it is a "no" that matters. */
  RUNNING(
      "whether the subscription goes on",
      "^((is|still|will|auto|subscription|plan|membership|account|billing) ?){0,3}"
          + "(active|enabled|paying|subscribed|recurring|renew(s|ing|al)?( enabled)?)\\W*$"),
  ENDING(
      "whether the subscription has ended",
      "cancel|churn|expir|terminat|deactivat|inactive|deleted|status|lapsed|\\b(end(s|ed)?|until)\\b|\\b(non|auto|not) ?renew"
          + "|stopped|unsubscri|archived|disabled|refunded|\\bclosed\\b|\\bleft (on|at)\\b|kündig|résili"),
  PAUSING("a pause", "paus|suspen|resum|frozen|freeze|\\bhold\\b"),
  QUANTITY("the quantity", "quantit|\\b(qty|seats?|licen[cs]es?|units|users)\\b"),
  DISCOUNT("a discount", "discount|coupon|promo|voucher|rebate|rabatt|remise|descuento"),
  TAX("tax", "\\b(tax(es|able|ed)?|vat|gst|hst|mwst)(\\b|\\d)"),
  /** Any other heading, under which only a value such as "cancelled" matters. */
  UNKNOWN("whether the subscription has ended", "");

  private static final Pattern OTHER_SUBJECT =
      Pattern.compile("\\b(card|email|marketing|trial)\\b");
  private static final Pattern CANCELLED = Pattern.compile("^(cancell?ed|churned)\\b");

  private final String subject;
  private final Pattern words;

  BillingTopic(String subject, String words) {
    this.subject = subject;
    this.words = Pattern.compile(words);
  }

  /** As the end of "It may be about". */
  public String subject() {
    return subject;
  }

  static Optional<BillingTopic> of(String heading) {
    String spaced = Json.snakeCase(heading).replaceAll("[_-]", " ");
    return OTHER_SUBJECT.matcher(spaced).find() && !CANCELLED.matcher(spaced).find()
        ? Optional.empty()
        : Arrays.stream(values()).filter(topic -> topic.words.matcher(spaced).find()).findFirst();
  }
}
