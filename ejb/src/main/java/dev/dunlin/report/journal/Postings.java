package dev.dunlin.report.journal;

import java.util.EnumMap;
import java.util.Map;

/** The two sides of an entry, as they are gathered. A negative debit is a credit. */
public final class Postings {
  private final Map<LedgerAccount, Long> amounts = new EnumMap<>(LedgerAccount.class);

  public Postings debit(LedgerAccount account, long atoms) {
    if (amounts.merge(account, atoms, Math::addExact) == 0) {
      amounts.remove(account);
    }
    return this;
  }

  public Postings credit(LedgerAccount account, long atoms) {
    return debit(account, -atoms);
  }

  /** Debits are positive, and no amount is zero. */
  public Map<LedgerAccount, Long> amounts() {
    return amounts;
  }
}
