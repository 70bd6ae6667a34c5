/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.feed;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.circuitpce.operator.input.Printable;
import org.circuitpce.operator.input.TextFile;

/** Follows a file that names the links which are cut, one a line, and has a feed tell of them. */
public final class CutLinks implements Closeable {
    private static final int MAX_BYTES = 1 << 20;

    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor(
        new DefaultThreadFactory("cut-links", true));
    private final Path file;
    private final IsisNetwork network;
    private final Feed feed;
    private final Consumer<String> listener;
    private String seen = "";
    private String complaint = "";

    public CutLinks(Path file, IsisNetwork network, Feed feed, Consumer<String> listener) {
        this.file = file;
        this.network = network;
        this.feed = feed;
        this.listener = listener;
        thread.scheduleWithFixedDelay(this::look, 0, 200, TimeUnit.MILLISECONDS);
    }

    private void look() {
        try {
            var text = read();
            if (!text.equals(seen)) {
                seen = text;
                apply(text.lines().map(String::strip).filter(line -> !line.isEmpty()).distinct().toList());
            }
            complaint = "";
        } catch (IOException e) {
            if (!complaint.equals(e.toString())) {
                complaint = e.toString();
                listener.accept(Printable.of(file + " cannot be read, so nothing changes: " + e.getMessage()));
            }
        }
    }

    /** A file that is not there names no link. */
    private String read() throws IOException {
        if (!Files.exists(file)) {
            return "";
        }
        if (Files.size(file) > MAX_BYTES) {
            throw new IOException("it is larger than 1 MiB");
        }
        return Files.size(file) == 0 ? "" : TextFile.read(file).text();
    }

    private void apply(List<String> ids) {
        var known = ids.stream().collect(Collectors.partitioningBy(id -> network.link(id).isPresent()));
        known.get(false).forEach(id -> listener.accept(Printable.of(file + ": the network has no link " + id)));
        feed.tell(network.without(known.get(true)));
        listener.accept(Printable.of(known.get(true).isEmpty() ? "No link is cut"
            : "Cut: " + String.join(", ", known.get(true))));
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
