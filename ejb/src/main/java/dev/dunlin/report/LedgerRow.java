package dev.dunlin.report;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.report.journal.LedgerAccount;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;

/** One ledger account in one month. A debit balance is positive. */
public record LedgerRow(
    YearMonth month,
    CurrencyCode currency,
    LedgerAccount ledgerAccount,
    long openingAtom,
    long debitAtom,
    long creditAtom,
    long closingAtom) {

  /** Those with a balance or an entry. */
  static List<LedgerRow> of(YearMonth month, CurrencyCode currency, Totals before, Totals during) {
    List<LedgerRow> rows = new ArrayList<>();
    for (LedgerAccount account : LedgerAccount.values()) {
      Totals earlier = before.about(account);
      long opening = earlier.detailed("DEBIT").atoms() - earlier.detailed("CREDIT").atoms();
      long debit = during.about(account).detailed("DEBIT").atoms();
      long credit = during.about(account).detailed("CREDIT").atoms();
      if (opening != 0 || debit != 0 || credit != 0) {
        rows.add(
            new LedgerRow(
                month, currency, account, opening, debit, credit, opening + debit - credit));
      }
    }
    return rows;
  }
}
