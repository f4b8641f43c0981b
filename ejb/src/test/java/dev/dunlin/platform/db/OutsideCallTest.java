package dev.dunlin.platform.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.outside.CallGuard;
import dev.dunlin.platform.outside.OutsideCall;
import jakarta.transaction.Status;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OutsideCallTest {
  private final List<String> history = new ArrayList<>();
  private final Transactions transactions = new Transactions();

  @BeforeEach
  void noteHowTransactionsEnd() {
    transactions.monitor = new DatabaseMonitor();
    transactions.boundary =
        new TransactionBoundary() {
          @Override
          public Optional<RuntimeException> run(UnitOfWork unit, Runnable work) {
            try {
              unit.runAsCurrent(work);
              history.add(unit.isDiscarded() ? "rollback" : "commit");
              return Optional.empty();
            } catch (RuntimeException failure) {
              history.add("rollback");
              return Optional.of(failure);
            }
          }
        };
  }

  @Test
  void eachCallIsMadeOnceAndBetweenTransactions() {
    assertThat(inTransaction(() -> read("a") + read("b") + read("a"))).isEqualTo("aba");
    assertThat(history).containsExactly("rollback", "call a", "rollback", "call b", "commit");
  }

  @Test
  void anOuterTransactionEndsFirstToo() {
    assertThat(inTransaction(() -> inTransaction(() -> read("a")))).isEqualTo("a");
    assertThat(history).containsExactly("rollback", "rollback", "call a", "commit", "commit");
  }

  @Test
  void noAnswerOutlivesItsWork() {
    inTransaction(() -> read("a"));
    inTransaction(() -> read("a"));
    read("a");

    assertThat(history).filteredOn("call a"::equals).hasSize(3);
  }

  @Test
  void aFailureIsThrownWhereTheCallWasAskedFor() {
    String outcome =
        inTransaction(
            () -> {
              try {
                return OutsideCall.write(
                    "a",
                    () -> {
                      throw Refusal.missing("token");
                    });
              } catch (Refusal refused) {
                return refused.code();
              }
            });

    assertThat(outcome).isEqualTo("parameter_missing");
  }

  @Test
  void aPreviewMayReadButNotWrite() {
    assertThatThrownBy(
            () ->
                inTransaction(
                    () -> {
                      UnitOfWork.current().discard();
                      return read("a") + OutsideCall.write("b", () -> call("b"));
                    }))
        .hasMessageContaining("preview");
    assertThat(history).containsExactly("rollback", "call a", "rollback");
  }

  @Test
  void workWhoseKeyNeverRepeatsIsEnded() {
    assertThatThrownBy(() -> inTransaction(() -> read("key " + history.size())))
        .hasMessageContaining("more than 8 outside calls");
  }

  /** The integration tests look for this message in the server's log. */
  @Test
  void aDirectCallInATransactionIsStopped() {
    assertThatThrownBy(() -> inTransaction(() -> call("a")))
        .isInstanceOf(CallGuard.CalledWhileHolding.class)
        .hasMessage("A transaction or a database connection is held during a call to a");
    assertThat(call("b")).isEqualTo("b");
  }

  @Test
  void aCallInTheContainersTransactionIsStopped() {
    ThreadLocal<Integer> status = ThreadLocal.withInitial(() -> Status.STATUS_NO_TRANSACTION);
    CallGuard.watch(
        (TransactionSynchronizationRegistry)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {TransactionSynchronizationRegistry.class},
                (registry, method, arguments) -> status.get()));
    status.set(Status.STATUS_ACTIVE);
    try {
      assertThatThrownBy(() -> call("a")).isInstanceOf(CallGuard.CalledWhileHolding.class);
    } finally {
      status.remove();
    }
  }

  @Test
  void workIsWokenBeforeTheCallThatFollowsACommit() {
    transactions.run(
        CallContext.SYSTEM,
        () -> {
          UnitOfWork.current().afterCommit(() -> call("processor"));
          UnitOfWork.current().firstAfterCommit(() -> history.add("wake"));
        });

    assertThat(history).containsExactly("commit", "wake", "call processor");
  }

  private <T> T inTransaction(Supplier<T> work) {
    return transactions.call(CallContext.SYSTEM, work);
  }

  private String read(String what) {
    return OutsideCall.read(what, () -> call(what));
  }

  private String call(String what) {
    CallGuard.requireNothingHeld(what);
    history.add("call " + what);
    return what;
  }
}
