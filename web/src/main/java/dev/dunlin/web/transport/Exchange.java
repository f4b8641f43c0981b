package dev.dunlin.web.transport;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.memory.Spool;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.EOFException;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * One request's body and answer. An ordinary body has arrived before its route runs. An upload is
 * left for its route to read, so that none is stored before its sender is known.
 */
public final class Exchange {
  public static final int MAX_BODY_BYTES = 1024 * 1024;

  /** The code of the refusal that a read of a late upload throws. */
  public static final String TOO_SLOW = "body_too_slow";

  private static final Logger LOG = Logger.getLogger(Exchange.class.getName());

  private final Transport transport;
  private final HttpServletRequest request;
  private final HttpServletResponse response;
  private final ClientConnection connection;
  private final Spool spool = Spool.forBody();
  private final long declaredLength;
  private final ReceivedRequest.Target target;
  private final boolean isUpload;
  private final Pace uploadPace;
  private @Nullable ArrivingBody arriving;
  private volatile Arrival arrival = Arrival.WHOLE;
  private boolean hasUnreadBody;

  public Exchange(
      Transport transport,
      HttpServletRequest request,
      HttpServletResponse response,
      boolean isUpload) {
    this.transport = transport;
    this.request = request;
    this.response = response;
    this.connection = new ClientConnection(request);
    this.declaredLength = request.getContentLengthLong();
    this.target = ReceivedRequest.Target.of(request);
    this.isUpload = isUpload;
    this.uploadPace = pace(Allowance.atLeastRate(transport.bodyTime));
  }

  /** Empty if no thread may wait for the body, which must then be left to {@link #receive}. */
  public Optional<Arrival> receiveOnThisThread() {
    if (declaredLength == 0 || (declaredLength < 0 && !mayHaveBodyOfUnknownLength())) {
      return Optional.of(Arrival.WHOLE);
    }
    hasUnreadBody = true;
    if (isUpload) {
      return Optional.of(Arrival.WHOLE);
    }
    if (declaredLength > MAX_BODY_BYTES) {
      return Optional.of(arrived(Arrival.TOO_LARGE));
    }
    if (!transport.receiving.tryAcquire()) {
      return Optional.empty();
    }
    try {
      return Optional.of(arrived(readBody()));
    } finally {
      transport.receiving.release();
    }
  }

  /** The request must be asynchronous by now. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for it.
  public void receive(Consumer<Arrival> then) throws IOException {
    ServletInputStream in = request.getInputStream();
    ArrivingBody body = new ArrivingBody(in, spool);
    arriving = body;
    transport.watch(body);
    in.setReadListener(body);
    body.arrival().thenApply(this::arrived).thenAccept(then);
  }

  /** Runs the chain, and sends the last of its answer, which the server would with no deadline. */
  public void serve(HttpServletRequest dispatched, FilterChain chain)
      throws IOException, ServletException {
    PacedResponse answer =
        new PacedResponse(response, pace(Allowance.atLeastRate(transport.answerTime)));
    if (hasUnreadBody) {
      closeAfterAnswer();
    }
    try {
      chain.doFilter(new ReceivedRequest(dispatched, target, source()), answer);
      if (answer.isWritten() || hasUnreadBody) {
        finish(answer);
      }
    } catch (IOException | ServletException | RuntimeException failure) {
      if (!answer.isLate()) {
        throw failure;
      }
    }
    if (answer.isLate()) {
      LOG.info("Ended an answer that its client did not read in time.");
      if (!connection.hangUp()) {
        // Breaks the connection, so that half a download does not pass for a whole one.
        throw new SocketTimeoutException("The client did not read its answer in time");
      }
    }
  }

  public void closeAfterAnswer() {
    response.setHeader("Connection", "close");
  }

  /** After the answer: leaves the server no unread body to wait for. */
  public void dropUnreadBody() throws IOException {
    boolean canRead = arriving == null && arrival != Arrival.TOO_SLOW && !uploadPace.isLate();
    if (hasUnreadBody && !(canRead && readsToItsEnd())) {
      connection.hangUp();
    }
  }

  /** May be called again, and from any thread. */
  public void close() {
    if (arriving != null) {
      arriving.end(Arrival.CUT_OFF);
    }
    spool.close();
  }

  private Arrival readBody() {
    Pace pace = pace(Allowance.inAll(transport.bodyTime));
    byte[] buffer = new byte[8 * 1024];
    try {
      while (spool.size() != declaredLength) {
        int count = pace.keep(() -> request.getInputStream().read(buffer));
        if (count < 0) {
          break;
        }
        spool.write(buffer, 0, count);
        if (spool.size() > MAX_BODY_BYTES) {
          return Arrival.TOO_LARGE;
        }
      }
      return Arrival.WHOLE;
    } catch (IOException failure) {
      return pace.isLate() ? Arrival.TOO_SLOW : Arrival.CUT_OFF;
    }
  }

  private Arrival arrived(Arrival how) {
    hasUnreadBody = how != Arrival.WHOLE;
    arrival = how == Arrival.WHOLE && spool.size() < declaredLength ? Arrival.CUT_OFF : how;
    return arrival;
  }

  private boolean mayHaveBodyOfUnknownLength() {
    return request.getHeader("Transfer-Encoding") != null
        || (request.getProtocol().startsWith("HTTP/2")
            && !Set.of("GET", "HEAD").contains(request.getMethod()));
  }

  private ReceivedRequest.Source source() throws IOException {
    if (isUpload && hasUnreadBody) {
      return this::readUpload;
    }
    return switch (arrival) {
      case WHOLE -> spool.open()::read;
      case TOO_LARGE ->
          (buffer, offset, length) -> {
            throw tooLarge();
          };
      case CUT_OFF, TOO_SLOW, DISPLACED ->
          (buffer, offset, length) -> {
            throw new EOFException("The body has not arrived");
          };
    };
  }

  public static Refusal tooLarge() {
    return new Refusal(
        Refusal.Kind.TOO_LARGE, "body_too_large", "The body must be at most 1 MB.", null);
  }

  private int readUpload(byte[] buffer, int offset, int length) throws IOException {
    try {
      int count = uploadPace.keep(() -> request.getInputStream().read(buffer, offset, length));
      hasUnreadBody = count >= 0;
      return count;
    } catch (SocketTimeoutException late) {
      throw new Refusal(
          Refusal.Kind.VALIDATION_ERROR,
          TOO_SLOW,
          "The file arrived too slowly. It must come at %d bytes a second or more, with no pause of %d seconds."
              .formatted(Allowance.LEAST_BYTES_A_SECOND, transport.bodyTime.toSeconds()),
          null);
    }
  }

  private boolean readsToItsEnd() {
    if (!transport.lingering.tryAcquire()) {
      return false;
    }
    try {
      Pace pace = pace(Allowance.inAll(transport.bodyTime));
      byte[] discarded = new byte[16 * 1024];
      int count = 0;
      while (count >= 0) {
        count = pace.keep(() -> request.getInputStream().read(discarded));
      }
      return true;
    } catch (IOException lateOrGone) {
      return false;
    } finally {
      transport.lingering.release();
    }
  }

  private static void finish(PacedResponse answer) {
    try {
      answer.getOutputStream().close();
    } catch (IOException gone) {
      LOG.log(Level.FINE, "The client has left", gone);
    }
  }

  private Pace pace(Allowance allowance) {
    return new Pace(allowance, connection, transport.deadlines);
  }
}
