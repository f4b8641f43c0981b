package dev.dunlin.web.pipeline;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.IdempotencyRecords;
import dev.dunlin.platform.db.Transactions;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.json.Json;
import dev.dunlin.web.conventions.ApiCall;
import dev.dunlin.web.conventions.ApiResource;
import dev.dunlin.web.conventions.ErrorBody;
import jakarta.annotation.Priority;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a route in one transaction, together with its idempotency record. */
@Interceptor
@ApiResource
@Priority(Interceptor.Priority.APPLICATION)
public class RouteTransaction {
  private record Committed(Object answer, @Nullable Supplier<?> finalAnswer) {}

  @Inject ApiCall call;
  @Inject Transactions transactions;
  @Inject IdempotencyRecords records;

  @AroundInvoke
  Object run(InvocationContext route) {
    Committed committed = transactions.call(call.context(), () -> commit(route));
    Supplier<?> finalAnswer = committed.finalAnswer();
    if (finalAnswer == null) {
      return committed.answer();
    }
    try {
      return transactions.call(
          call.context(), () -> remember(call.successStatus(), finalAnswer.get(), false));
    } catch (Refusal declined) {
      // The attempt has been made, so a retry must get this answer rather than make another.
      transactions.run(
          call.context(),
          () -> remember(ErrorBody.status(declined), ErrorBody.of(declined), false));
      throw declined;
    }
  }

  private Committed commit(InvocationContext route) {
    IdempotencyRecords.Key key = call.accepted().idempotencyKey();
    if (key != null) {
      records
          .reserve(key)
          .ifPresent(
              answer -> {
                throw new IdempotentReplay(answer);
              });
    }
    Object answer = proceed(route);
    Supplier<?> finalAnswer = UnitOfWork.current().isDiscarded() ? null : call.finalAnswer();
    return new Committed(remember(call.successStatus(), answer, finalAnswer != null), finalAnswer);
  }

  private Object remember(int status, Object answer, boolean isProvisional) {
    IdempotencyRecords.Key key = call.accepted().idempotencyKey();
    if (key != null) {
      records.store(key, new IdempotencyRecords.Answer(status, Json.write(answer)), isProvisional);
    }
    return answer;
  }

  private static Object proceed(InvocationContext route) {
    try {
      return route.proceed();
    } catch (RuntimeException failure) {
      throw failure;
    } catch (Exception checked) {
      throw new IllegalStateException(checked);
    }
  }
}
