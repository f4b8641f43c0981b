package dev.dunlin.cli.client;

/** The API answered with an error where the caller expected success. */
public final class ApiException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;

  ApiException(String request, ApiResponse response) {
    super(request + " answered " + response.status() + ": " + response.body());
    this.status = response.status();
  }

  public int status() {
    return status;
  }
}
