package dev.dunlin.mail;

/** Where an email stands. */
public enum EmailStatus {
  QUEUED,
  SENT,
  FAILED,
  /** For viewing only: the account is a sandbox, or no SMTP server is set. */
  KEPT,
  /** What it was about was settled before it could be sent. */
  WITHDRAWN
}
