package dev.dunlin.imports.row;

import dev.dunlin.imports.sheet.SheetRow;
import dev.dunlin.imports.table.BillingTopic;
import dev.dunlin.imports.table.Dialect;
import dev.dunlin.imports.table.FileTable;
import dev.dunlin.imports.table.Header;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.imports.table.ImportKind;
import dev.dunlin.imports.table.ImportOptions;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Warns of what a row says and the import leaves out. */
final class RowWarnings {
  private static final Map<ImportField, String> NOT_IMPORTED =
      new EnumMap<>(
          Map.of(
              ImportField.BALANCE,
              "The balance is not imported. Add an invoice item for it.",
              ImportField.PENDING_CHANGE,
              "The pending plan change is not imported. Make it again.",
              ImportField.SCHEDULE,
              "The schedule is not imported, so the current plan goes on. Set it again.",
              ImportField.SETUP_FEES,
              "The setup fees are not imported. Add an invoice item for them.",
              ImportField.MANDATE,
              "The mandate is not imported, so its limits do not apply. Create it again."));

  private static final Pattern STOPPED =
      Pattern.compile(
          "(?i)(cancell?ed|expired|churned|terminated|ended|inactive|closed|stopped|refunded|paused|suspended)\\b");
  private static final Set<BillingTopic> OF_AN_END =
      Set.of(BillingTopic.RUNNING, BillingTopic.ENDING, BillingTopic.UNKNOWN);

  private RowWarnings() {}

  static List<RowNote> ofFile(FileTable table, ImportOptions options) {
    List<RowNote> warnings = new ArrayList<>();
    String encoding = table.format().encoding();
    if (encoding != null && options.encoding() == null && !encoding.startsWith("UTF-")) {
      warnings.add(
          new RowNote(
              0,
              "encoding",
              "The file was read as "
                  + encoding
                  + ", which is a guess. If accented letters are garbled, set encoding to the right one."));
    }
    if (table.header().dialect() == Dialect.RECURLY
        && options.kind() == ImportKind.SUBSCRIPTIONS
        && ImportField.DISCOUNT_AND_TAX.stream().noneMatch(table.header()::has)) {
      warnings.add(
          new RowNote(
              0,
              "coupon",
              "Recurly's export has no coupons and no tax. If any subscription has them, add a coupon or a tax_percent column."));
    }
    return warnings;
  }

  static void ofKnownColumns(RowValues values) {
    NOT_IMPORTED.forEach(
        (field, warning) -> {
          String value = values.value(field);
          if (value != null && (field != ImportField.BALANCE || value.matches("(?s).*[1-9].*"))) {
            values.warn(field, warning);
          }
        });
    if (values.isTrue(ImportField.AUTOMATIC_TAX)) {
      values.warn(
          ImportField.AUTOMATIC_TAX, "Dunlin adds only the tax rates that a subscription names.");
    }
    if ("create_prorations".equalsIgnoreCase(values.value(ImportField.PRORATION))) {
      values.warn(
          ImportField.PRORATION,
          "The time before the next renewal is taken as paid, and is not prorated.");
    }
  }

  /** A row that ends anyway needs no warning of a column that may say so too. */
  static void ofUnreadColumns(RowValues values, SheetRow row, boolean isEnding) {
    for (Header.Doubt doubt : values.header().doubts()) {
      if (matters(row.cell(doubt.index()).text(), doubt.topic())
          && !(isEnding && OF_AN_END.contains(doubt.topic()))) {
        values.warnings().add(new RowNote(row.number(), doubt.name(), unread(doubt.topic())));
      }
    }
    if (!isEnding
        && values.says(ImportField.STATUS_OR_STATE)
        && RowStatus.inStateColumn(values) == null
        && (!CustomerParser.isStateOfAddress(values)
            || saysStopped(values.cell(ImportField.STATUS_OR_STATE).text()))) {
      values.warn(ImportField.STATUS_OR_STATE, unread(BillingTopic.ENDING));
    }
  }

  private static boolean matters(String value, BillingTopic topic) {
    return switch (topic) {
      case RUNNING -> RowValues.saysNo(value) || saysStopped(value);
      case UNKNOWN -> saysStopped(value);
      default -> RowValues.saysSomething(value);
    };
  }

  private static boolean saysStopped(String value) {
    return STOPPED.matcher(value).lookingAt();
  }

  private static String unread(BillingTopic topic) {
    return "This value was not read, but may be about "
        + topic.subject()
        + ". Map the column to a field, or leave it out.";
  }
}
