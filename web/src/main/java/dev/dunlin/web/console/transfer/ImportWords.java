package dev.dunlin.web.console.transfer;

import dev.dunlin.imports.table.ImportField;
import dev.dunlin.web.console.kit.Form;
import dev.dunlin.web.console.kit.Phrases;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Words an import's fields, errors and warnings for the console, which has no query parameters. */
final class ImportWords {
  private static final Map<ImportField, String> FIELDS =
      Map.ofEntries(
          Map.entry(ImportField.CUSTOMER, "Customer (id, email or name)"),
          Map.entry(ImportField.PRICE, "Price (id or amount)"),
          Map.entry(ImportField.AMOUNT, "Amount for one unit"),
          Map.entry(ImportField.AMOUNT_ATOM, "Amount for one unit, in cents"),
          Map.entry(ImportField.SHIPPING_ATOM, "Recurring shipping, in cents"),
          Map.entry(ImportField.TOTAL, "Total, with discount and tax"),
          Map.entry(ImportField.LINE1, "Address line 1"),
          Map.entry(ImportField.LINE2, "Address line 2"),
          Map.entry(ImportField.STATUS_OR_STATE, "Status or address state"),
          Map.entry(ImportField.PAYMENT_META, "WooCommerce payment details"),
          Map.entry(ImportField.PERIOD_END, "Period end (next renewal)"),
          Map.entry(ImportField.CANCEL_AT, "Planned cancellation date"),
          Map.entry(ImportField.CANCELLED_AT, "Cancelled (date, or yes)"),
          Map.entry(ImportField.ENDS_AT, "Ends for good (date, or yes)"),
          Map.entry(ImportField.PAUSED_AT, "Paused (date, or yes)"),
          Map.entry(ImportField.NET_DAYS, "Days until due"),
          Map.entry(ImportField.TAX_RATES, "Tax rates (names or ids)"));

  private static final Map<String, String> PHRASES =
      Form.options(
          "Set date_order to dmy, mdy or ymd", "Choose the date order under Change options",
          "Set date_order to dmy or mdy", "Choose the date order under Change options",
          "Set decimal_separator to point or comma",
              "Choose the decimal separator under Change options",
          "Set time_zone to the one that is meant", "Choose the time zone under Change options",
          "set the currency option", "choose the currency under Change options",
          "set encoding to the right one", "choose the encoding under Change options",
          "Set processor_id to the processor", "Under Change options, choose the processor",
          "Set lapsed_periods to paid if", "Under Change options, set Lapsed periods to Paid if",
          "or to bill for Dunlin", "or to Bill for Dunlin",
          "Set period_end to last_day if it renews the day after, or to renewal_day if it renews on that day",
              "Under Change options, say whether it renews on that day or the day after",
          "set similar_rows to create", "choose to create similar rows under Change options",
          "No header was found in the first 50 rows with a column that says", "No column says",
          ", as in columns[HEADING]=email", "",
          "unit_amount_atom for cents", "the amount in cents");

  /** The file's own text is in quotation marks, and stays as it is. */
  private static final Pattern TERM =
      Pattern.compile(
          "\"[^\"]*\"|"
              + PHRASES.keySet().stream().map(Pattern::quote).collect(Collectors.joining("|"))
              + "|(columns\\[.*?] names no)|((?<!or )\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?Z)"
              + "|(\\b(sub|cus)_\\w+)|\\b(?!imported_id)[a-z]+(_[a-z]+)+\\b");

  private ImportWords() {}

  static String field(ImportField field) {
    return FIELDS.getOrDefault(field, Phrases.words(field.apiName()));
  }

  /** From a name as the API has it, such as {@code items.1.quantity}. */
  static String field(String apiName) {
    return known(apiName).map(ImportWords::field).orElse(apiName);
  }

  static String sentence(String cause, ZoneId zone) {
    return TERM.matcher(cause)
        .replaceAll(term -> Matcher.quoteReplacement(reword(term.group(), zone)));
  }

  private static String reword(String term, ZoneId zone) {
    if (term.startsWith("\"") || PHRASES.containsKey(term)) {
      return PHRASES.getOrDefault(term, term);
    }
    if (term.startsWith("columns[")) {
      return "The mapping names a heading that is no";
    }
    if (Character.isDigit(term.charAt(0))) {
      return Phrases.time(Instant.parse(term), zone, Phrases.MINUTE);
    }
    return term.matches("(sub|cus)_.*") ? Phrases.shortId(term) : term.replace('_', ' ');
  }

  private static Optional<ImportField> known(String apiName) {
    return Arrays.stream(ImportField.values())
        .filter(field -> field.apiName().equals(apiName))
        .findFirst();
  }
}
