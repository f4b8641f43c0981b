package dev.dunlin.imports;

/** Named as the statuses of Jakarta Batch are. */
public enum ImportStatus {
  /** It has had a dry run in the console, and waits to be started. */
  PREVIEWED,
  STARTING,
  STARTED,
  STOPPED,
  FAILED,
  COMPLETED
}
