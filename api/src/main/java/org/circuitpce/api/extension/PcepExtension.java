/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.extension;

/** Publish one as an OSGi service. It applies to the next message read, and to the Open of the next session. */
public interface PcepExtension {
    /** Called whenever the set of extensions changes, each time with a new registry. */
    void register(ExtensionRegistry registry);
}
