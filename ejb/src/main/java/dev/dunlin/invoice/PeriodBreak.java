package dev.dunlin.invoice;

/** Why a period does not begin where the one billed before it ended. */
public enum PeriodBreak {
  PAUSE,
  UNPAID,
  RESTART,
  IMPORT
}
