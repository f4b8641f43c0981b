package dev.dunlin.platform.outside;

import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Gets another system's answer for work that runs in a transaction. The transaction is rolled back,
 * the call is made with nothing held, and the work runs again from its start. This time it is given
 * the answer, or what the call threw. With no transaction open, the call is simply made.
 *
 * <p>The key says what is asked, with every value that the answer depends on. It must be equal in
 * both runs. The call must use no entity and no {@code Sql}.
 */
public final class OutsideCall {
  private OutsideCall() {}

  /** For a call that changes nothing. */
  public static <T> T read(Object key, Supplier<T> call) {
    return OutsideAnswers.to(key, false, () -> call);
  }

  /** The same, where it takes work to find what to ask. That is done once, in the transaction. */
  public static <Q, T> T read(Object key, Supplier<Q> question, Function<Q, T> call) {
    return OutsideAnswers.to(
        key,
        false,
        () -> {
          Q asked = question.get();
          return () -> call.apply(asked);
        });
  }

  /**
   * For a call with an effect, which a preview may not make. Check the request first. The effect
   * must be harmless if it is repeated or never stored, so this is not for moving money.
   */
  public static <T> T write(Object key, Supplier<T> call) {
    return OutsideAnswers.to(key, true, () -> call);
  }
}
