package dev.dunlin.web.conventions;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.dunlin.imports.Upload;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.Caller;
import dev.dunlin.platform.account.IdempotencyRecords;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.json.FormBody;
import dev.dunlin.platform.json.Input;
import dev.dunlin.platform.json.JsonBody;
import dev.dunlin.platform.memory.MemoryShare;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.core.MediaType;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What is known of the request that is being served. */
@RequestScoped
public class ApiCall {
  /** An authenticated request under /v1. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared, and the body is large.
  public record Accepted(
      Caller caller,
      boolean isWrite,
      byte[] body,
      String mediaType,
      IdempotencyRecords.@Nullable Key idempotencyKey) {}

  private long startedNanos = System.nanoTime();
  private String requestId = Ids.next("req");
  private @Nullable Accepted accepted;
  private @Nullable Upload upload;
  private @Nullable String route;
  private int successStatus = 200;
  private @Nullable Supplier<?> finalAnswer;

  /**
   * For a route that may move money. That happens after its transaction has committed, so the
   * answer is read again afterwards.
   */
  public <T> T thenAnswer(T whenCommitted, Supplier<? extends T> afterMoneyHasMoved) {
    finalAnswer = afterMoneyHasMoved;
    return whenCommitted;
  }

  /** The body of a route that {@link TakesFile}. It is deleted when the request ends. */
  public Upload upload() {
    // The server also routes spellings of the path that the gate has read as an ordinary body.
    if (upload == null) {
      throw new NotFoundException();
    }
    return upload;
  }

  /** For a route that {@link Creates}, when it has only previewed. */
  public void createsNothing() {
    successStatus = 200;
  }

  public void keep(Upload received) {
    upload = received;
  }

  @PreDestroy
  void deleteUpload() {
    if (upload != null) {
      upload.close();
    }
  }

  /** A request may have waited before this was made. */
  public void startedAt(long nanos) {
    startedNanos = nanos;
  }

  public void useRequestId(String given) {
    requestId = given;
  }

  public void accept(Accepted request) {
    accepted = request;
  }

  public void routeTo(String template) {
    route = template;
  }

  public @Nullable String route() {
    return route;
  }

  public void succeedWith(int status) {
    successStatus = status;
  }

  public String requestId() {
    return requestId;
  }

  /** The server also routes spellings of a path, such as /v1;a=b/…, that are not the API's. */
  public Accepted accepted() {
    if (accepted == null) {
      throw new NotFoundException();
    }
    return accepted;
  }

  public int successStatus() {
    return successStatus;
  }

  public @Nullable Supplier<?> finalAnswer() {
    return finalAnswer;
  }

  public long elapsedMillis() {
    return Duration.ofNanos(System.nanoTime() - startedNanos).toMillis();
  }

  public CallContext context() {
    Caller caller = accepted().caller();
    return new CallContext(
        caller.accountId(), CallContext.ActorType.API_KEY, caller.keyId(), requestId);
  }

  private static boolean looksLikeJson(byte[] body) {
    return new String(body, ISO_8859_1).stripLeading().startsWith("{");
  }

  /**
   * It is read before the route's transaction, so a large body can wait for room as a read does.
   */
  public Input input() {
    return MemoryShare.read(this::parseBody);
  }

  private Input parseBody() {
    byte[] body = accepted().body();
    String type = accepted().mediaType();
    if (body.length == 0) {
      return Input.none();
    }
    // curl calls any body a form unless it is told otherwise.
    if (type.equals(MediaType.APPLICATION_FORM_URLENCODED) && !looksLikeJson(body)) {
      return FormBody.parse(body);
    }
    if (type.isEmpty()
        || type.endsWith("json")
        || type.equals(MediaType.APPLICATION_FORM_URLENCODED)) {
      return JsonBody.parse(body);
    }
    throw Refusal.invalid(
        "Content-Type", "must be application/json or application/x-www-form-urlencoded");
  }
}
