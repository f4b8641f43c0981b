package dev.dunlin.imports;

import dev.dunlin.imports.result.ImportedObjects;
import dev.dunlin.imports.result.PlannedRow;
import dev.dunlin.imports.row.RowNote;
import dev.dunlin.imports.table.ColumnView;
import dev.dunlin.imports.table.FileTable;
import dev.dunlin.imports.table.ImportKind;
import dev.dunlin.imports.table.ImportOptions;
import dev.dunlin.money.CurrencyCode;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an import would do. Each list of rows holds the first thousand.
 *
 * @param columns null in a dry run that version 0.1.0 has kept
 * @param accentedValues a few of the file's, which a wrong encoding garbles
 * @param rowCount null if Stripe has more than were read
 * @param checkedCount the rows that were compared with the account; later ones were only parsed
 */
public record DryRunView(
    String object,
    boolean dryRun,
    ImportKind kind,
    FileTable.@Nullable FileFormat format,
    ImportOptions.@Nullable DateOrder dateOrder,
    ImportOptions.@Nullable DecimalSeparator decimalSeparator,
    List<String> ignoredColumns,
    @Nullable List<ColumnView> columns,
    @Nullable List<String> accentedValues,
    @Nullable Integer rowCount,
    int checkedCount,
    int createdCount,
    int skippedCount,
    int errorCount,
    int warningCount,
    ImportedObjects created,
    List<UpcomingBilling> upcoming,
    List<PlannedRow> rows,
    List<RowNote> errors,
    List<RowNote> warnings)
    implements ImportAnswer {

  /**
   * The next invoices that fall in one month of the account's calendar, before discounts, tax and
   * usage.
   */
  public record UpcomingBilling(
      String month,
      CurrencyCode currency,
      Instant firstInvoiceAt,
      int invoiceCount,
      long subtotalAmountAtom) {}
}
