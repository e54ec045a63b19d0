package io.lakesmith.tests.storage;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.lakesmith.lake.storage.Storage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;

/** Stands before an S3 server and mishandles conditional writes as some stores and networks do. */
final class FaultyGateway implements AutoCloseable {
    enum Fault {
        NONE,
        IGNORE_CONDITION,
        REFUSE_CONDITION,
        CONFLICT_ONCE,
        LOSE_ONE_ANSWER
    }

    private static final Set<String> HOP_HEADERS =
            Set.of("connection", "content-length", "expect", "host", "transfer-encoding");

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final AtomicReference<Fault> fault = new AtomicReference<>(Fault.NONE);
    private final S3Endpoint target;

    FaultyGateway(S3Endpoint target) throws IOException {
        this.target = target;
        server.createContext("/", this::relay);
        server.start();
    }

    /** It signs in the older way, which leaves the condition out of the signature. */
    Storage storage(Place place, Map<String, String> settings) {
        Map<String, String> all = new HashMap<>(settings);
        all.put("fs.s3a.signing-algorithm", "S3SignerType");
        return Storage.open(
                all,
                place.with(
                                "AWS_ENDPOINT_URL",
                                "http://127.0.0.1:" + server.getAddress().getPort())
                        .environment());
    }

    void inject(Fault next) {
        fault.set(next);
    }

    Fault pending() {
        return fault.get();
    }

    private void relay(HttpExchange exchange) throws IOException {
        try (exchange) {
            byte[] body = exchange.getRequestBody().readAllBytes();
            Fault now = exchange.getRequestHeaders().containsKey("If-None-Match")
                    ? fault.getAndUpdate(
                            old -> old == Fault.CONFLICT_ONCE || old == Fault.LOSE_ONE_ANSWER ? Fault.NONE : old)
                    : Fault.NONE;
            switch (now) {
                case NONE, IGNORE_CONDITION -> answer(exchange, forward(exchange, body, now == Fault.NONE));
                case REFUSE_CONDITION -> exchange.sendResponseHeaders(501, -1);
                case CONFLICT_ONCE -> exchange.sendResponseHeaders(409, -1);
                case LOSE_ONE_ANSWER -> forward(exchange, body, true);
            }
        }
    }

    private HttpResponse<byte[]> forward(HttpExchange exchange, byte[] body, boolean withCondition) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(target.url() + exchange.getRequestURI()))
                .method(exchange.getRequestMethod(), HttpRequest.BodyPublishers.ofByteArray(body));
        exchange.getRequestHeaders().forEach((name, values) -> {
            if (!HOP_HEADERS.contains(name.toLowerCase(Locale.ROOT))
                    && (withCondition || !name.equalsIgnoreCase("If-None-Match"))) {
                request.header(name, values.get(0));
            }
        });
        return client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray())
                .join();
    }

    private static void answer(HttpExchange exchange, HttpResponse<byte[]> response) throws IOException {
        response.headers().map().forEach(exchange.getResponseHeaders()::put);
        exchange.getResponseHeaders().remove("Transfer-Encoding");
        exchange.sendResponseHeaders(response.statusCode(), response.body().length == 0 ? -1 : response.body().length);
        if (response.body().length > 0) {
            exchange.getResponseBody().write(response.body());
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
