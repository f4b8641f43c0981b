package dev.dunlin.processor;

import dev.dunlin.platform.Refusal;

/** A call that moves no money got no usable answer. It can simply be made again later. */
public final class ProcessorUnavailable extends Refusal {
  private static final long serialVersionUID = 1L;

  public ProcessorUnavailable(String cause) {
    super(
        Kind.UNAVAILABLE, "processor_unavailable", "The processor did not answer: " + cause, null);
  }
}
