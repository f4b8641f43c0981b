package dev.dunlin.webhook.destination.kafka;

import dev.dunlin.platform.Causes;
import dev.dunlin.platform.http.AddressRefused;
import dev.dunlin.webhook.retry.Attempt.FailureCause;
import dev.dunlin.webhook.retry.DestinationFailure;
import java.net.UnknownHostException;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.network.ChannelState;

/** Says what Kafka's errors mean for an endpoint's owner. */
final class KafkaFailures {
  private KafkaFailures() {}

  static DestinationFailure of(Exception failure) {
    Throwable error =
        Causes.find(failure, ApiException.class).map(Throwable.class::cast).orElse(failure);
    String detail = Causes.root(error).getMessage();
    if (error instanceof SslAuthenticationException) {
      return new DestinationFailure(
          FailureCause.TLS,
          "TLS failed. The broker needs TLS 1.2 or later, and a certificate for its name from a trusted authority: "
              + detail);
    }
    if (error instanceof AuthenticationException) {
      return new DestinationFailure(
          FailureCause.AUTHENTICATION, "The broker refused the sign-in: " + detail);
    }
    if (error instanceof AuthorizationException) {
      return new DestinationFailure(
          FailureCause.PERMISSION, "The user may not write to the topic: " + detail);
    }
    if (error instanceof UnknownTopicOrPartitionException) {
      return new DestinationFailure(FailureCause.NOT_FOUND, "The cluster has no such topic");
    }
    if (error instanceof RecordTooLargeException || error instanceof RecordBatchTooLargeException) {
      return new DestinationFailure(
          FailureCause.TOO_LARGE,
          "The event is larger than the topic's max.message.bytes: " + detail);
    }
    if (error instanceof InvalidRecordException) {
      return new DestinationFailure(
          FailureCause.REJECTED, "The broker refused the record: " + detail);
    }
    if (error instanceof TimeoutException) {
      return new DestinationFailure(
          FailureCause.TIMEOUT, "No answer within the endpoint's timeout");
    }
    // A new producer is the cure for the rest, and this cause gets one.
    return new DestinationFailure(FailureCause.CONNECTION_LOST, "The producer failed: " + detail);
  }

  static DestinationFailure unresolved(UnknownHostException failure) {
    return failure instanceof AddressRefused
        ? new DestinationFailure(
            FailureCause.ADDRESS_NOT_ALLOWED, "The broker " + failure.getMessage())
        : new DestinationFailure(
            FailureCause.DNS, "A broker's name did not resolve: " + failure.getMessage());
  }

  static DestinationFailure unreachable(String broker) {
    return new DestinationFailure(
        FailureCause.CONNECT, "Could not connect to the broker at " + broker);
  }

  static DestinationFailure disconnected(String broker, ChannelState state) {
    if (state.exception() != null) {
      return of(state.exception());
    }
    return state.state() == ChannelState.State.NOT_CONNECTED
        ? unreachable(broker)
        : new DestinationFailure(
            FailureCause.CONNECTION_LOST,
            "The connection to "
                + broker
                + " ended without an answer. Check that tls and sasl_mechanism match its listener");
  }
}
