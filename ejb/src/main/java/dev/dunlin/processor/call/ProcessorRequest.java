package dev.dunlin.processor.call;

import java.net.URI;
import java.util.Map;
import java.util.function.Supplier;

/**
 * One HTTP request to a processor.
 *
 * @param headers asked for as it is sent, so that a signature does not age in the queue
 * @param keptBytes how much of the answer is read
 */
@SuppressWarnings("ArrayRecordComponent")
public record ProcessorRequest(
    String method, URI url, Supplier<Map<String, String>> headers, byte[] body, int keptBytes) {}
