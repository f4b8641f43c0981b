package dev.dunlin.cli.host;

/** A failure that the user can act on. Its message is shown as it is, with no stack trace. */
public final class LaunchException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public LaunchException(String message) {
    super(message);
  }

  public LaunchException(String message, Throwable cause) {
    super(message, cause);
  }
}
