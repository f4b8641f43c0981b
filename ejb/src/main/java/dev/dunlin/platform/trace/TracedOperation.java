package dev.dunlin.platform.trace;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.health.otlp.OwnSpansOnly;
import dev.dunlin.platform.Causes;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.propagation.TextMapGetter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A request, a batch of work, a job or an outside call: one span, and the fields of its log lines.
 * It does not use OpenTelemetry's current context, which holds the server's own, dropped spans.
 * Tell it nothing that a customer typed, no URL and no exception's message.
 */
public final class TracedOperation {
  /** A thread's time in an activity. Closing it, on that thread, goes back to the one before. */
  public interface Stay extends AutoCloseable {
    @Override
    void close();
  }

  private static final TracedOperation NONE = new TracedOperation(Span.getInvalid(), Map.of());
  private static final ThreadLocal<@Nullable TracedOperation> CURRENT = new ThreadLocal<>();

  private static final TextMapGetter<String> TRACEPARENT =
      new TextMapGetter<>() {
        @Override
        public Iterable<String> keys(String header) {
          return List.of("traceparent");
        }

        @Override
        public @Nullable String get(@Nullable String header, String name) {
          return name.equals("traceparent") ? header : null;
        }
      };

  private final Span span;
  private final Map<String, String> fields;

  private TracedOperation(Span span, Map<String, String> fields) {
    this.span = span;
    this.fields = fields;
  }

  public static TracedOperation current() {
    return requireNonNullElse(CURRENT.get(), NONE);
  }

  /** For a pool's thread, before its next task. */
  public static void leaveAll() {
    switchThread(NONE);
  }

  /** Continues the caller's trace, if its {@code traceparent} header names one. */
  public static TracedOperation request(String requestId, @Nullable String traceparent) {
    Context parent =
        traceparent == null || !Telemetry.isOn()
            ? Context.root()
            : W3CTraceContextPropagator.getInstance()
                .extract(Context.root(), traceparent, TRACEPARENT);
    return start("request", "", SpanKind.SERVER, parent, Map.of("request_id", requestId));
  }

  public static TracedOperation work(String kind, String accountId) {
    return start(
        "work",
        kind,
        SpanKind.INTERNAL,
        Context.root(),
        Map.of("work", kind, "account_id", accountId));
  }

  /** Work that has no span, and only names itself in the log. */
  public static TracedOperation logging(String kind, String accountId) {
    return new TracedOperation(Span.getInvalid(), Map.of("work", kind, "account_id", accountId));
  }

  public static TracedOperation job(String name) {
    return start("job", name, SpanKind.INTERNAL, Context.root(), Map.of("work", name));
  }

  /** A call to an outside party, as part of the current activity. */
  public static TracedOperation call(String what) {
    TracedOperation caller = current();
    return Telemetry.isOn()
        ? start("call", what, SpanKind.CLIENT, Context.root().with(caller.span), caller.fields)
        : NONE;
  }

  /** The same activity, whose log lines name the account. */
  public TracedOperation inAccount(String accountId) {
    return new TracedOperation(span, with(fields, "account_id", accountId));
  }

  public TracedOperation named(String name) {
    span.updateName(name);
    return this;
  }

  public TracedOperation note(String attribute, String value) {
    span.setAttribute(attribute, value);
    return this;
  }

  public TracedOperation note(String attribute, long value) {
    span.setAttribute(attribute, value);
    return this;
  }

  public TracedOperation failed(String errorType) {
    span.setStatus(StatusCode.ERROR).setAttribute("error.type", errorType);
    return this;
  }

  public TracedOperation failed(Throwable failure) {
    return failed(Causes.root(failure).getClass().getName());
  }

  public void end() {
    span.end();
  }

  public Stay enter() {
    TracedOperation outer = current();
    switchThread(this);
    return () -> switchThread(outer);
  }

  public <T> T within(Supplier<T> work) {
    Stay stay = enter();
    try {
      return work.get();
    } finally {
      stay.close();
    }
  }

  public void run(Runnable work) {
    Stay stay = enter();
    try {
      work.run();
    } finally {
      stay.close();
    }
  }

  /** An executor whose tasks go on with this activity. */
  public Executor on(Executor executor) {
    return task -> executor.execute(() -> run(task));
  }

  private static TracedOperation start(
      String type, String what, SpanKind kind, Context parent, Map<String, String> fields) {
    Tracer tracer = Telemetry.tracer();
    if (tracer == null) {
      return new TracedOperation(Span.getInvalid(), fields);
    }
    Span span =
        tracer
            .spanBuilder(type + " " + what)
            .setSpanKind(kind)
            .setParent(parent)
            .setAttribute(OwnSpansOnly.MARK, type)
            .startSpan();
    if (!span.isRecording() || kind == SpanKind.CLIENT) {
      return new TracedOperation(span, fields);
    }
    fields.forEach((name, value) -> span.setAttribute("dunlin." + name, value));
    return new TracedOperation(span, with(fields, "trace_id", span.getSpanContext().getTraceId()));
  }

  private static void switchThread(TracedOperation to) {
    if (to.equals(NONE)) {
      CURRENT.remove();
    } else {
      CURRENT.set(to);
    }
    LogFields.set(to.fields);
  }

  private static Map<String, String> with(Map<String, String> fields, String name, String value) {
    Map<String, String> more = new HashMap<>(fields);
    more.put(name, value);
    return more;
  }
}
