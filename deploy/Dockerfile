# Build from the project's root: docker build -f deploy/Dockerfile -t twintour:0.1.0 .
FROM node:20-bookworm-slim AS build
WORKDIR /build
COPY . .
RUN npm ci --ignore-scripts --no-audit --no-fund
RUN npm run build
# The bundle holds the workspaces, so only the third-party packages that it imports remain.
RUN npm ci --omit=dev --workspaces=false --ignore-scripts --no-audit --no-fund

FROM node:20-bookworm-slim
WORKDIR /app
COPY --from=build /build/package.json /build/LICENSE ./
COPY --from=build /build/node_modules node_modules
COPY --from=build /build/dist dist
COPY --from=build /build/bin bin
RUN ln -s /app/bin/twintour.js /usr/local/bin/twintour
ENV NODE_ENV=production
# The image's "node" user, by number, so that Kubernetes can tell that it is not root.
USER 1000:1000
EXPOSE 8080
ENTRYPOINT ["twintour"]
CMD ["--help"]
