package dev.dunlin.platform.http;

import java.io.IOException;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.hc.client5.http.HttpRequestRetryStrategy;
import org.apache.hc.client5.http.impl.async.AsyncHttpRequestRetryExec;
import org.apache.hc.core5.http.HttpRequest;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.http.RequestNotExecutedException;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.apache.hc.core5.util.TimeValue;

/**
 * Takes another connection when a kept one turns out to be closed before a byte of the request was
 * written. Whether to repeat a request that may have arrived is for the caller to decide.
 */
final class RetryUnsent implements HttpRequestRetryStrategy {
  /** Each try uses up one closed connection, and other calls keep leaving more in the pool. */
  private static final int TRIES = 30;

  /** It has a line for every retry. The field keeps the logger, and so its level, alive. */
  private static final Logger LIBRARYS_LOG =
      Logger.getLogger(AsyncHttpRequestRetryExec.class.getName());

  static {
    if (LIBRARYS_LOG.getLevel() == null) {
      LIBRARYS_LOG.setLevel(Level.WARNING);
    }
  }

  @Override
  public boolean retryRequest(
      HttpRequest request, IOException failure, int tries, HttpContext context) {
    return failure instanceof RequestNotExecutedException && tries < TRIES;
  }

  @Override
  public boolean retryRequest(HttpResponse response, int tries, HttpContext context) {
    return false;
  }

  @Override
  public TimeValue getRetryInterval(HttpResponse response, int tries, HttpContext context) {
    return TimeValue.ZERO_MILLISECONDS;
  }
}
