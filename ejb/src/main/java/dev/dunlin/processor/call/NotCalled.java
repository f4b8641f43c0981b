package dev.dunlin.processor.call;

/** Why a call never left the node. */
final class NotCalled extends RuntimeException {
  private static final long serialVersionUID = 1L;

  NotCalled(String reason) {
    super(reason + ", so it was not called", null, false, false);
  }
}
