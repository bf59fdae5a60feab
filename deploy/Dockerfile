# The image of every service and command. Build it from the project's root:
#   docker build -f deploy/Dockerfile -t twintour:0.1.0 .
FROM node:24-bookworm-slim AS build
WORKDIR /build
COPY . .
RUN npm ci --ignore-scripts --no-audit --no-fund
RUN npm run build
# The bundle contains the workspaces, so only the third-party packages that it imports are needed.
RUN npm ci --omit=dev --workspaces=false --ignore-scripts --no-audit --no-fund
# COPY keeps the clone's file modes and line ends. A strict umask would hide files from the image's user, and a carriage
# return would break the script's #! line.
RUN mkdir /app && mv package.json LICENSE node_modules dist bin /app \
  && sed -i 's/\r$//' /app/bin/twintour.js \
  && chmod -R u=rwX,go=rX /app && chmod 755 /app/bin/twintour.js

FROM node:24-bookworm-slim
WORKDIR /app
COPY --from=build /app .
RUN ln -s /app/bin/twintour.js /usr/local/bin/twintour
ENV NODE_ENV=production
# The image's "node" user, by number, so that Kubernetes can tell that it is not root.
USER 1000:1000
EXPOSE 8080
ENTRYPOINT ["twintour"]
CMD ["--help"]
