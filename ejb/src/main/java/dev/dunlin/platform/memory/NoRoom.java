package dev.dunlin.platform.memory;

import jakarta.ejb.ApplicationException;

/** Breaks off a read, so that it waits for memory with no transaction open. Never swallow it. */
@ApplicationException(rollback = true)
public final class NoRoom extends RuntimeException {
  private static final long serialVersionUID = 1L;

  NoRoom() {
    super("The read must wait for its turn", null, false, false);
  }
}
