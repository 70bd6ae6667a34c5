/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.circuitpce.operator.client.PceClient;

@Service
public final class LinkCompleter extends PceCompleter {
    @Override
    Stream<String> names(PceClient pce, String typed) throws IOException {
        return NetworkNames.read(pce).links();
    }
}
