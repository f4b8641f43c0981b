package dev.dunlin.platform.restore;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.Digests;
import dev.dunlin.platform.Ids;
import dev.dunlin.platform.db.UnitOfWork;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The Idempotency-Key of the request that the transaction is for. When a request is repeated after
 * a restore, what it makes gets new ids, and only this key is the same.
 */
public final class RequestKey implements UnitOfWork.Buffer {
  private @Nullable String digest;
  private Instant began = Instant.MAX;

  private RequestKey() {}

  public static void set(String owner, String key) {
    RequestKey own = current();
    own.digest = Digests.sha256Hex((owner + " " + key).getBytes(UTF_8));
    own.began = Ids.madeAt(Ids.next("req"));
  }

  /** A digest of the account and the key, if this request has a key and has made the object. */
  public static Optional<String> thatMade(String id) {
    RequestKey own = current();
    return Optional.ofNullable(own.digest).filter(any -> Ids.madeAt(id).isAfter(own.began));
  }

  private static RequestKey current() {
    return UnitOfWork.current().buffer(RequestKey.class, RequestKey::new);
  }

  /** It only borrows the transaction's lifetime, and has nothing to write. */
  @Override
  public void flush() {}

  @Override
  public int order() {
    return 0;
  }
}
