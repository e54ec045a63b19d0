/** Connections to databases, which extract and export share: drivers, passwords, and what a failure means. */
package io.lakesmith.engine.database;
