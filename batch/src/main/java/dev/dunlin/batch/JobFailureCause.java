package dev.dunlin.batch;

/** The kinds of thing that make an execution fail. */
public enum JobFailureCause {
  NODE_STOPPED("Its node was shut down.", "Restart the job while no node is due to be shut down."),
  NODE_LOST(
      "Its node died, froze or lost the database.",
      "Read the end of that node's log, and give it more memory if it ran out. Then restart the job."),
  DATABASE_UNAVAILABLE(
      "The database was unreachable, or had no connection or memory to spare.",
      "Read PostgreSQL's log for that time. Once the database is well, restart the job."),
  DISK_FULL(
      "The database's disk was full.", "Free or add space on that disk. Then restart the job."),
  TIMED_OUT(
      "A step was cut off while it worked or waited for a lock.",
      "End any long transaction that holds locks, and restart the job when the database is less busy."),
  DATABASE_REFUSED(
      "The database refused a statement.",
      "Undo any change by hand to the table, constraint or permission that the error names. Then restart the job."),
  UNEXPECTED_ERROR(
      "Dunlin met an error that it did not expect.",
      "Restart the job. If it fails again, report the error with its stack trace from the server's log. Meanwhile you can start the job for each other account.");

  final String message;
  final String advice;

  JobFailureCause(String message, String advice) {
    this.message = message;
    this.advice = advice;
  }
}
