package dev.dunlin.portal;

/** What a session may let its customer do. They can always see their subscriptions. */
public enum PortalFeature {
  PAYMENT_METHOD,
  INVOICES,
  CHANGE_PLAN,
  PAUSE,
  CANCEL,
  MANDATES
}
