"""Where is a port's fault?"""
